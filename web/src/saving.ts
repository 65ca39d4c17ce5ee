/** Hands a file to the browser's downloads. */

const MOST_PIXELS = 16e6;

export function save(name: string, contents: BlobPart) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([contents]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** An address for an `img`, inside which an SVG can run no script and fetch nothing. */
export function imageAddress(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** The picture as a PNG, at twice its size if a canvas can hold that. */
export async function bitmap(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = imageAddress(svg);
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(2, Math.sqrt(MOST_PIXELS / (width * height)), 16e3 / (width + height));
  const canvas = new OffscreenCanvas(width * scale, height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
