import { svgElement } from './elements';
import type { Shape } from './shapes';

/** About 300 dots an inch at the width of a page. */
const pngScale = 3;

export function svgBase64(drawing: Shape): string {
  const bytes = new TextEncoder().encode(new XMLSerializer().serializeToString(svgElement(drawing)));
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export async function pngBase64(drawing: Shape): Promise<string> {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml;base64,${svgBase64(drawing)}` });
  await image.decode();
  const size = { width: pngScale * image.width, height: pngScale * image.height };
  const canvas = Object.assign(document.createElement('canvas'), size);
  canvas.getContext('2d')?.drawImage(image, 0, 0, size.width, size.height);
  return canvas.toDataURL('image/png').replace(/^.*,/, '');
}
