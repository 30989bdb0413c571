// Letters on their way from a file to bit planes, and back to codes, sixteen at a time.
// A group is 64 bases in 16 bytes: the low bit of each base, then the high bit.

let target: usize = 0;
let lines: i32 = 0;

export function copiedUpTo(): usize {
  return target;
}

export function linesPassed(): i32 {
  return lines;
}

/** Lanes holding a letter of a set, given as the letters expected at each low nibble from @ to O, and from P to _. */
function among(upper: v128, early: v128, late: v128): v128 {
  const nibble = v128.and(upper, i8x16.splat(15));
  return v128.or(i8x16.eq(i8x16.swizzle(early, nibble), upper), i8x16.eq(i8x16.swizzle(late, nibble), upper));
}

/**
 * Copies letters in upper case until any other byte, which must come before the end of the input.
 * Takes only IUPAC nucleotides unless `anyLetter`. With `acrossLines`, passes each line end that a letter follows.
 */
export function copyLetters(from: usize, to: usize, anyLetter: bool, acrossLines: bool): usize {
  const early = anyLetter
    ? i8x16(-1, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79)
    : i8x16(-1, 65, 66, 67, 68, -1, -1, 71, 72, -1, -1, 75, -1, 77, 78, -1);
  const late = anyLetter
    ? i8x16(80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, -1, -1, -1, -1, 0)
    : i8x16(-1, -1, 82, 83, 84, 85, 86, 87, -1, 89, -1, -1, -1, -1, -1, 0);
  let passed = 0;
  while (true) {
    const upper = v128.and(v128.load(from), i8x16.splat(<i8>0xdf));
    v128.store(to, upper);
    const letters = i8x16.bitmask(among(upper, early, late));
    if (letters == 0xffff) {
      from += 16;
      to += 16;
      continue;
    }
    const taken = ctz(~letters);
    from += taken;
    to += taken;
    const lineEnd = load<u8>(from) == 10 ? 1 : load<u16>(from) == 0x0a0d ? 2 : 0;
    if (!acrossLines || lineEnd == 0 || <u32>((load<u8>(from + lineEnd) & 0xdf) - 65) >= 26) break;
    from += lineEnd;
    passed++;
  }
  target = to;
  lines = passed;
  return from;
}

/** Packs groups of upper-case letters until one holds more than A, C, G, T and U. Returns how many were plain. */
export function packBases(letters: usize, groups: i32, planes: usize): i32 {
  const plainLetters = i8x16(0, 65, 0, 67, 84, 85, 0, 71, 0, 0, 0, 0, 0, 0, 0, 0);
  for (let group = 0; group < groups; group++) {
    let plain = i8x16.splat(-1);
    for (let quarter: usize = 0; quarter < 8; quarter += 2) {
      const ascii = v128.load(letters);
      plain = v128.and(plain, i8x16.eq(i8x16.swizzle(plainLetters, v128.and(ascii, i8x16.splat(15))), ascii));
      store<u16>(planes + quarter, i8x16.bitmask(i16x8.shl(ascii, 6)));
      store<u16>(planes + quarter, i8x16.bitmask(i16x8.shl(ascii, 5)), 8);
      letters += 16;
    }
    if (!i8x16.all_true(plain)) return group;
    planes += 16;
  }
  return groups;
}

function spreadBits(address: usize): v128 {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const word = v128.load16_splat(address);
  const bytes = i8x16.shuffle(word, word, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  return i8x16.eq(v128.and(bytes, bits), bits);
}

/** Writes the code 1 << base for each base. */
export function unpackBases(planes: usize, groups: i32, codes: usize): void {
  for (const end = planes + groups * 16; planes < end; planes += 16) {
    for (let quarter: usize = 0; quarter < 8; quarter += 2) {
      const low = i8x16.sub(i8x16.splat(1), spreadBits(planes + quarter));
      v128.store(codes, v128.bitselect(i16x8.shl(low, 2), low, spreadBits(planes + quarter + 8)));
      codes += 16;
    }
  }
}
