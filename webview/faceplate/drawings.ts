import { element } from '../dom';

const SVG = 'http://www.w3.org/2000/svg';

/** Paths by the class that styles them, back to front. */
function drawing(className: string, viewBox: string, paths: Record<string, string>): SVGSVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.classList.add(className);
  svg.setAttribute('viewBox', viewBox);
  svg.ariaHidden = 'true';
  for (const [name, data] of Object.entries(paths)) {
    const path = svg.appendChild(document.createElementNS(SVG, 'path'));
    path.classList.add(name);
    path.setAttribute('d', data);
  }
  return svg;
}

function ellipse(x: number, y: number, across: number, down: number): string {
  return `M${x - across} ${y}a${across} ${down} 0 1 0 ${2 * across} 0a${across} ${down} 0 1 0 ${-2 * across} 0`;
}

export function icon(stroke: string): SVGSVGElement {
  return drawing('icon', '0 0 16 16', { stroke });
}

export function handset(): HTMLElement {
  return element('div', { className: 'handset' });
}

/** A conference phone's loudspeaker on its three legs, seen from the front and above. */
export function tripod(): SVGSVGElement {
  const legs = (y: number): string =>
    `M208 ${y}q32-14 64 0c14 36 72 54 178 74c36 8 18 42-26 42c-66-6-112-16-184-16s-118 10-184 16` +
    'c-44 0-62-34-26-42c106-20 164-38 178-74z';
  return drawing('tripod', '0 0 480 140', {
    flank: legs(20),
    top: legs(10),
    dome: ellipse(240, 74, 78, 32),
    grille: [10, 21, 32, 43, 54, 65].map((radius) => ellipse(240, 73, radius, radius * 0.39)).join(''),
    microphones: 'M40 102l12 12M52 99l12 13M64 97l12 13M440 102l-12 12M428 99l-12 13M416 97l-12 13',
    beacons: 'M226 29q14-4 28 0M132 82q2 10 11 17M348 82q-2 10-11 17',
  });
}
