import assert from 'node:assert/strict';
import { decode } from 'fast-png';
import { chromium, type Page as Tab } from 'playwright-core';
import { MODELS } from '../../core/facts/models';
import { drawGallery } from '../../core/phone/gallery/gallery';
import { PhoneContext, type PhoneOptions } from '../../core/phone/context';
import { Loader } from '../../core/phone/pages/loader';
import { Page } from '../../core/phone/pages/page';
import { Phone } from '../../core/phone/phone';
import { VirtualClock } from '../../core/phone/virtual-clock';
import { main } from '../lib/programs';
import { toolPath } from '../lib/tools';
import { contender, race, type Contender } from './measure';
import { fullPage } from './pages';
import { comparisonTable } from './report';
import { LOGO, PAGE_URL, siteFiles, TARGET } from './site';

const TAGS = 256;
const FULL_PAGE = fullPage('Edit NUMBER');
const edited = (turn: number): string => FULL_PAGE.replace('NUMBER', String(turn));

function phoneOptions(text: () => string): PhoneOptions {
  const transport = { send: () => Promise.reject(new Error('The page names only local files.')) };
  return {
    target: TARGET,
    parameters: new Map(),
    clock: new VirtualClock(),
    transport,
    files: siteFiles(text),
  };
}

/** Makes a check that each picture differs from the one before, as the edit must show. */
function changingPictures(): (pixels: ArrayBufferView) => void {
  let last = Buffer.alloc(0);
  return ({ buffer, byteOffset, byteLength }) => {
    const pixels = Buffer.from(new Uint8Array(buffer, byteOffset, byteLength));
    assert.ok(!pixels.equals(last), 'The picture did not follow the edit.');
    last = pixels;
  };
}

/** As the preview does: the phone reads the page and its image again, lays it out and paints the LCD. */
function oneModel(): Contender {
  let text = edited(0);
  const phone = new Phone(phoneOptions(() => text));
  const verifyPicture = changingPictures();
  phone.open(PAGE_URL);
  return contender({
    async work(turn) {
      text = edited(turn);
      phone.reloadInPlace();
      await phone.settled();
      return phone.frame();
    },
    verify({ rgba }, turn) {
      assert.ok(phone.screen().lines.includes(`Edit ${turn}`));
      assert.equal(phone.page?.page.elements.length, TAGS);
      assert.equal(phone.page.page.imageFiles.size, 1);
      assert.deepEqual([phone.page.layout.truncated, phone.page.page.omissions], [false, []]);
      verifyPicture(rgba);
    },
  });
}

/** As the gallery does, which draws once for the models that look alike. */
function allModels(): Contender {
  const view = { idle: false, wholePage: false, firmware: TARGET.firmware, targets: [] };
  return contender({
    async work(turn) {
      const phone = phoneOptions(() => edited(turn));
      const loader = new Loader(new PhoneContext(phone));
      const page = await loader.load({ url: PAGE_URL }, new AbortController().signal);
      assert.ok(page instanceof Page);
      return drawGallery(page, { ...view, phone });
    },
    verify(screens, turn) {
      assert.equal(screens.flatMap(({ models }) => models).length, MODELS.length);
      for (const { lines } of screens) assert.ok(lines.includes(`Edit ${turn}`));
    },
  });
}

function browser(tab: Tab): Contender {
  const logo = `data:image/bmp;base64,${Buffer.from(LOGO).toString('base64')}`;
  const verifyPicture = changingPictures();
  return contender({
    async work(turn) {
      await tab.setContent(edited(turn).replace('logo.bmp', logo));
      return tab.screenshot();
    },
    async verify(png) {
      const { width, height, data } = decode(png);
      assert.deepEqual([width, height], [320, 160]);
      assert.ok(await tab.evaluate('document.images[0].naturalWidth > 0'));
      verifyPicture(data);
    },
  });
}

main(async () => {
  const instance = await chromium.launch({ executablePath: toolPath('chromium') });
  try {
    const tab = await instance.newPage({ viewport: { width: 320, height: 160 }, offline: true });
    const schedule = { rounds: 11, warmUps: 5, roundMs: 100 };
    const [oneMs, allMs, peerMs] = await race([oneModel(), allModels(), browser(tab)], schedule);
    const peer = `Chromium ${instance.version().replace(/\..*/, '')}, setContent and screenshot`;
    console.log(
      comparisonTable([
        { work: `${TAGS} tags, ${TARGET.model.name}`, peer, ourMs: oneMs, peerMs, target: { faster: 20 } },
        {
          work: `${TAGS} tags, all ${MODELS.length} models`,
          peer,
          ourMs: allMs,
          peerMs,
          target: { faster: 1 },
        },
      ]),
    );
  } finally {
    await instance.close();
  }
});
