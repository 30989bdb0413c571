export function get(array: usize, at: i32): i32 {
  return load<i32>(array + ((<usize>at) << 2));
}

export function set(array: usize, at: i32, value: i32): void {
  store<i32>(array + ((<usize>at) << 2), value);
}

/** In a text of two bits a base. */
export function baseAt(text: usize, at: i32): i32 {
  return ((<i32>load<u8>(text + (at >> 2))) >> ((at & 3) << 1)) & 3;
}
