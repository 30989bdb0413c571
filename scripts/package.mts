import { writeVsix } from './vsix.mjs';

await writeVsix();
