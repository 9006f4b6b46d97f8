import { element } from '../dom';
import type { Faceplate } from '../faceplate/faceplate';
import { ZOOMS, type Fitted } from '../faceplate/fit';
import type { PageMemory } from '../host';
import { iconButton } from '../icons';
import { rememberValue } from '../remember';

const MODIFIER = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';
const USING_HINT = `Click the screen to use it. ${MODIFIER}+click goes to the source.`;
const INSPECTING_HINT = 'Inspecting: a click on the screen goes to its source.';

/** How far a pinch or the wheel goes for one step of zoom, in CSS pixels. */
const WHEEL_STEP = 40;

/** The choices of how the phone is shown: its zoom, whether its keys show, and what a click on its screen does. */
export class ViewControls {
  readonly element: HTMLElement;
  readonly hint = element('p', { id: 'hint' });
  private readonly inspect = iconButton('inspect', 'Inspect', () => {
    this.choose('isInspecting', !this.faceplate.isInspecting);
  });
  private readonly screenOnly = iconButton('screen', 'Screen only', this.toggleScreenOnly.bind(this));
  private readonly zoom = element('select', { id: 'zoom', ariaLabel: 'Zoom', title: 'Zoom' });
  private fitted: Fitted | undefined;
  private scrolled = 0;

  constructor(
    private readonly faceplate: Faceplate,
    private readonly memory: PageMemory,
  ) {
    this.inspect.title = `Inspect: a click on the screen goes to its source (or ${MODIFIER}+click)`;
    this.zoom.append(
      new Option('Fit', ''),
      ...ZOOMS.map((zoom) => new Option(`${zoom * 100}%`, String(zoom))),
    );
    this.zoom.onchange = () => {
      this.choose('zoom', ZOOMS[this.zoom.selectedIndex - 1]);
    };
    faceplate.element.addEventListener('wheel', this.onWheel.bind(this), { passive: false });
    this.element = element('div', { className: 'row tools' }, this.inspect, this.screenOnly, this.zoom);
    this.apply();
  }

  showFitted(fitted: Fitted): void {
    this.fitted = fitted;
    this.screenOnly.ariaPressed = String(fitted.isScreenOnly);
  }

  /** Choosing what the pane would take by itself leaves the choice to the pane again. */
  private toggleScreenOnly(): void {
    const wanted = !this.fitted?.isScreenOnly;
    this.choose('isScreenOnly', wanted === this.fitted?.isCramped ? undefined : wanted);
  }

  private onWheel(event: WheelEvent): void {
    if (!event.ctrlKey || !this.fitted) return;
    event.preventDefault();
    this.scrolled += event.deltaY;
    if (Math.abs(this.scrolled) < WHEEL_STEP) return;
    const { pixel } = this.fitted;
    const next =
      this.scrolled < 0 ? ZOOMS.find((zoom) => zoom > pixel) : ZOOMS.findLast((zoom) => zoom < pixel);
    this.scrolled = 0;
    if (next !== undefined) this.choose('zoom', next);
  }

  private choose(name: 'zoom' | 'isScreenOnly' | 'isInspecting', value: number | boolean | undefined): void {
    rememberValue(this.memory, name, value);
    this.apply();
  }

  private apply(): void {
    const saved = this.memory.recall();
    const zoom = ZOOMS.find((offered) => offered === saved.zoom);
    const isScreenOnly = typeof saved.isScreenOnly === 'boolean' ? saved.isScreenOnly : undefined;
    const isInspecting = saved.isInspecting === true;
    this.zoom.value = String(zoom ?? '');
    this.inspect.ariaPressed = String(isInspecting);
    this.hint.textContent = isInspecting ? INSPECTING_HINT : USING_HINT;
    this.hint.classList.toggle('inspecting', isInspecting);
    this.faceplate.isInspecting = isInspecting;
    this.faceplate.setSizing({ zoom, isScreenOnly });
  }
}
