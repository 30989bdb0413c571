import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';

/** Packs what the build left in dist/, and returns the package's path. */
export async function writeVsix(packagePath = `${manifest.name}-${manifest.version}.vsix`): Promise<string> {
  await createVSIX({ packagePath, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
  return packagePath;
}
