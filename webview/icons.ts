import { element } from './dom';

const SVG = 'http://www.w3.org/2000/svg';

/** Outlines on a grid of 16 by 16. */
const ICONS = {
  reload: 'M13.5 8a5.5 5.5 0 1 1-1.9-4.2M12.5 1v3.5H9',
  power: 'M8 1.5V8M4.7 3.9a5.5 5.5 0 1 0 6.6 0',
  sliders:
    'M1.5 4.5h7m4 0h2m-13 7h2m4 0h7M8.5 4.5a2 2 0 1 0 4 0 2 2 0 1 0-4 0m-5 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  camera: 'M1.5 4.5h3l1-2h5l1 2h3v9h-13zM5.5 8.8a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0',
  record: 'M2 8a6 6 0 1 0 12 0A6 6 0 1 0 2 8m4 0a2 2 0 1 0 4 0 2 2 0 1 0-4 0m1 0a1 1 0 1 0 2 0 1 1 0 1 0-2 0',
  code: 'M4.5 4.5 1 8l3.5 3.5m7-7L15 8l-3.5 3.5m-2-9-3 11',
  grid: 'M2.5 2.5h4v4h-4zm7 0h4v4h-4zm-7 7h4v4h-4zm7 0h4v4h-4z',
  pin: 'M5 2h6M6 2v4.5L4 9.5h8l-2-3V2M8 9.5v5',
  inspect: 'M13.5 6V2.5h-11v11H6M7.5 7.5l7 2.6-3.1 1.3-1.3 3.1z',
  screen: 'M1.5 3.5h13v9h-13zM4 10h1.5m1.8 0h1.4m1.8 0H12',
  add: 'M8 2.5v11M2.5 8h11',
  addGroup: 'M1.5 3.5h11m-11 4h6m-6 4h5M12 8v6m-3-3h6',
  edit: 'm2 14 .8-3.3L11.5 2 14 4.5l-8.7 8.7zM9.8 3.7l2.5 2.5',
  trash: 'M2.5 4h11M6 4V2h4v2M4 4v10h8V4M6.7 6.5v5m2.6-5v5',
  key: 'M7.2 6.7a3.5 3.5 0 1 1 2.1 2.1L7 11H5.5v1.5H4V14H2v-2.2zM11.3 4.7h.1',
  signOut: 'M9 2.5H3v11h6M6.5 8H14m-2.5-2.5L14 8l-2.5 2.5',
  shield: 'M8 1.5 2.5 3.5V8c0 3 2.5 5.3 5.5 6.5 3-1.2 5.5-3.5 5.5-6.5V3.5zM5.7 8l1.6 1.6 3-3.2',
  copy: 'M5.5 5.5h8v8h-8zm-3 5v-8h8',
  send: 'M2 2.5 14.5 8 2 13.5 4 8zM4 8h5',
  clear: 'M2 3.5h12m-12 3h12m-12 3h6m-6 3h6M10.5 9l4 4m0-4-4 4',
} as const;

export type IconName = keyof typeof ICONS;

export function iconButton(name: IconName, label: string, onclick: () => void): HTMLButtonElement {
  const icon = document.createElementNS(SVG, 'svg');
  icon.setAttribute('viewBox', '0 0 16 16');
  icon.ariaHidden = 'true';
  icon.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', ICONS[name]);
  return element(
    'button',
    { type: 'button', className: 'icon', title: label, ariaLabel: label, onclick },
    icon,
  );
}
