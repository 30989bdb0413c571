import type { PamSide } from '../../server/search/query';

export const PAM_PRESETS: { name: string; pam: string; pamSide: PamSide }[] = [
  { name: 'SpCas9', pam: 'NGG', pamSide: 3 },
  { name: 'SaCas9', pam: 'NNGRRT', pamSide: 3 },
  { name: 'Cas12a', pam: 'TTTV', pamSide: 5 },
];
