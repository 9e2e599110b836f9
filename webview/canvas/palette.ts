// The picture's colours. They are defined in styles/theme.css, but a canvas cannot read CSS variables.
import { type Tone, TONES } from '../../src/picture/paint/brush';

export type Palette = Record<Tone, string>;

export const FONT_FAMILY = 'Menlo, Consolas, DejaVu Sans Mono, Liberation Mono, monospace';

export function readPalette(): Palette {
  const probe = document.body.appendChild(document.createElement('span'));
  const pixel = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const resolve = (name: string): string => {
    probe.style.color = `var(--${name})`;
    // Painting a pixel turns any colour syntax into the plain one that Cytoscape parses.
    pixel.clearRect(0, 0, 1, 1);
    pixel.fillStyle = getComputedStyle(probe).color;
    pixel.fillRect(0, 0, 1, 1);
    return `rgb(${pixel.getImageData(0, 0, 1, 1).data.slice(0, 3).join(',')})`;
  };
  const palette = Object.fromEntries(TONES.map((name) => [name, resolve(name)])) as Palette;
  probe.remove();
  return palette;
}

/** VS Code changes the body's classes and the root's variables when the theme changes. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ['class'] });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
}

export function prefersStillness(): boolean {
  return (
    document.body.classList.contains('vscode-reduce-motion') || matchMedia('(prefers-reduced-motion: reduce)').matches
  );
}
