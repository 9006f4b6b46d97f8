import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MODELS } from '../../../../core/facts/models';
import { WHITE } from '../../../../core/media/colour';
import { FrameBuffer } from '../../../../core/media/frame-buffer';
import { RESTING_VIEW } from '../../../../core/screen/page';
import { paintPage } from '../../../../core/screen/paint/page';
import { fuzzParameters } from '../../../support/fuzz';
import { bottom, render, right } from '../render';
import { pages } from './pages';

function forAllPages(check) {
  const property = fc.property(pages, fc.constantFrom(...MODELS), fc.nat(), (body, model, pick) => {
    check({ ...render(body, { model: model.id }), body, model, pick });
  });
  fc.assert(property, fuzzParameters());
}

const overlap = (a, b) => a.x < right(b) && b.x < right(a) && a.y < bottom(b) && b.y < bottom(a);
const holds = (a, b) => a.x <= b.x && a.y <= b.y && right(a) >= right(b) && bottom(a) >= bottom(b);

describe('any page', () => {
  it('draws nothing outside its area', () => {
    forAllPages(({ layout, model, pick }) => {
      const area = { x: 5, y: 5, ...model.display.page };
      const frame = new FrameBuffer(area.width + 10, area.height + 10, model.colours);
      const focus = layout.focusables[pick % layout.focusables.length];
      paintPage(frame, area, layout, {
        ...RESTING_VIEW,
        focus,
        caret: 0,
        scrollY: pick % (layout.height + 1),
      });
      frame.fill(area, WHITE);
      assert.ok(frame.rgba.every((byte) => byte === 0xff));
    });
  });

  it('loses no text, link or control', () => {
    forAllPages(({ layout, body, sourceOf }) => {
      const drawn = layout.boxes.map(sourceOf).filter((source) => source.startsWith('q'));
      assert.equal(drawn.join('').length, body.split('q').length - 1);
      assert.equal(layout.focusables.length, body.split(/<a |<input/).length - 1);
    });
  });

  it('has whole-pixel boxes within its height, which overlap only when a cell holds them', () => {
    forAllPages(({ layout: { boxes, height } }) => {
      boxes.forEach(({ rect, source }, index) => {
        assert.ok(Object.values(rect).every((value) => Number.isInteger(value) && value >= 0));
        assert.ok(bottom(rect) <= height);
        for (const later of boxes.slice(index + 1)) {
          const isInside = later.source.start > source.start && later.source.end < source.end;
          assert.ok(isInside ? holds(rect, later.rect) : !overlap(rect, later.rect));
        }
      });
    });
  });
});
