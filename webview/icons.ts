import { element } from './dom';

const SVG = 'http://www.w3.org/2000/svg';

/** Outlines on a grid of 16 by 16. */
const ICONS = {
  reload: 'M13.5 8a5.5 5.5 0 1 1-1.9-4.2M12.5 1v3.5H9',
  power: 'M8 1.5V8M4.7 3.9a5.5 5.5 0 1 0 6.6 0',
  sliders:
    'M1.5 4.5h7m4 0h2m-13 7h2m4 0h7M8.5 4.5a2 2 0 1 0 4 0 2 2 0 1 0-4 0m-5 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  camera: 'M1.5 4.5h3l1-2h5l1 2h3v9h-13zM5.5 8.8a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0',
  code: 'M4.5 4.5 1 8l3.5 3.5m7-7L15 8l-3.5 3.5m-2-9-3 11',
  grid: 'M2.5 2.5h4v4h-4zm7 0h4v4h-4zm-7 7h4v4h-4zm7 0h4v4h-4z',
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
