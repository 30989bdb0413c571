import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';

/** What the Extensions view shows. The README's pictures and links would be broken there. */
export const EXTENSION_PAGE = 'media/extension-page.md';

/** Packs what the build left in dist/, and returns the package's path. */
export async function writeVsix(packagePath = `${manifest.name}-${manifest.version}.vsix`): Promise<string> {
  await createVSIX({ packagePath, dependencies: false, allowMissingRepository: true, readmePath: EXTENSION_PAGE });
  return packagePath;
}
