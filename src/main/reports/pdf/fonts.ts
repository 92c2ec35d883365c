import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, type Font } from 'fontkit';

const FILES = { regular: 'regular.ttf', bold: 'bold.ttf', mono: 'mono.ttf', scripts: 'scripts.ttf', han: 'han.woff' };
export type FontName = keyof typeof FILES;
export type Face = 'regular' | 'bold' | 'mono';

/** The fonts that the build puts in a folder. Each is read when a character first needs it. */
export class Fonts {
  private readonly opened = new Map<FontName, Font>();

  constructor(private readonly folder: string) {}

  path(name: FontName): string {
    return join(this.folder, FILES[name]);
  }

  /** The face itself, or else the first fallback that has the character. */
  holding(character: string, face: Face): FontName | undefined {
    const code = character.codePointAt(0) ?? 0;
    return ([face, 'scripts', 'han', 'regular'] as const).find((name) => this.open(name).hasGlyphForCodePoint(code));
  }

  private open(name: FontName): Font {
    const font = this.opened.get(name) ?? (create(readFileSync(this.path(name))) as Font);
    this.opened.set(name, font);
    return font;
  }
}
