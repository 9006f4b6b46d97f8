import { FrameBuffer } from '../media/frame-buffer';
import { paintBrowserScreen } from '../screen/paint/browser-screen';
import { paintPage } from '../screen/paint/page';
import { fitLabel, paintSoftKeys } from '../screen/paint/soft-keys';
import { paintBar } from '../screen/telephone/bar';
import { callLines, paintCall } from '../screen/telephone/call';
import { fittingLabel } from '../screen/telephone/key-labels';
import { menuLines, paintMenu } from '../screen/telephone/menu';
import { paintSurround } from '../screen/telephone/surround';
import type { PhoneContext } from './context';
import type { IdleBrowser } from './idle-browser';
import type { Screen, ScreenContent } from './screen';
import type { KeyRouter } from './key-router';
import { telephoneStatus } from './telephone/status';
import { LOUDEST } from './telephone/telephone';
import { Timer } from './timer';

/** The phone's state as text and as pixels. It keeps neither. */
export class Lcd {
  private readonly minuteTimer: Timer;

  constructor(
    private readonly context: PhoneContext,
    private readonly keyRouter: KeyRouter,
    private readonly idleBrowser: IdleBrowser,
  ) {
    this.minuteTimer = new Timer(context);
  }

  screen(): Screen {
    const { id, display } = this.context.target.model;
    const { url, lines, focus, error } = this.content();
    const { width, height } = display;
    return {
      model: id,
      width,
      height,
      view: this.keyRouter.view,
      url,
      lines,
      softkeys: this.drawnLabels(),
      focus,
      error,
    };
  }

  frame(): FrameBuffer {
    const { model } = this.context.target;
    const frame = new FrameBuffer(model.display.width, model.display.height, model.colours);
    if (this.keyRouter.view === 'browser') {
      const { layout, view } = this.keyRouter.browser.current;
      paintBrowserScreen(frame, model, { layout, view, softKeys: this.labels() });
    } else {
      if (this.keyRouter.dialog) paintMenu(frame, model.display, this.keyRouter.dialog.view());
      else this.paintTelephone(frame);
      paintSoftKeys(
        frame,
        model,
        this.labels().map((label) => fittingLabel(label, model)),
      );
    }
    this.paintNews(frame);
    return frame;
  }

  private paintNews(frame: FrameBuffer): void {
    const { target, settings } = this.context;
    const { telephone, browser, view } = this.keyRouter;
    if (telephone.showsVolume) {
      paintBar(frame, target.model.display, 'Volume', telephone.volume / LOUDEST);
    } else if (view === 'browser' && browser.navigator.isBusy && settings.flag('mb.main.statusbar')) {
      paintBar(frame, target.model.display, 'Loading...');
    }
  }

  /** The phone's own keys keep their names, however a small screen shortens them. */
  private drawnLabels(): string[] {
    const { model } = this.context.target;
    return this.keyRouter
      .softKeys()
      .map((key, index) => (key?.element ? fitLabel(model, index, key.label).text : (key?.label ?? '')));
  }

  labels(): string[] {
    return this.keyRouter.softKeys().map((key) => key?.label ?? '');
  }

  private content(): ScreenContent {
    if (this.keyRouter.view === 'browser') return this.keyRouter.browser.current.content();
    if (this.keyRouter.dialog) {
      const { lines, focus } = menuLines(this.context.target.model.display, this.keyRouter.dialog.view());
      return { url: null, lines, focus: lines[focus] ?? null, error: null };
    }
    const { call } = telephoneStatus(this.keyRouter.telephone, this.context.clock.now());
    if (!call) return this.idleBrowser.content();
    return { url: null, lines: callLines(this.context.target, call), focus: null, error: null };
  }

  private paintTelephone(frame: FrameBuffer): void {
    const { target, clock } = this.context;
    const status = telephoneStatus(this.keyRouter.telephone, clock.now());
    const idlePage = this.idleBrowser.window();
    paintSurround(frame, target, status);
    if (status.call) paintCall(frame, target, status.call);
    else if (idlePage) paintPage(frame, idlePage.area, idlePage.layout, idlePage.view);

    // Only a phone that someone is drawing needs to keep its clock moving.
    this.minuteTimer.start(60 - new Date(status.time).getSeconds(), () => {
      this.context.changed();
    });
  }
}
