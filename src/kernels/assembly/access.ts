export function u32At(array: usize, position: u32): u32 {
  return load<u32>(array + ((position as usize) << 2));
}

export function setU32(array: usize, position: u32, value: u32): void {
  store<u32>(array + ((position as usize) << 2), value);
}

export function f64At(array: usize, position: u32): f64 {
  return load<f64>(array + ((position as usize) << 3));
}

export function setF64(array: usize, position: u32, value: f64): void {
  store<f64>(array + ((position as usize) << 3), value);
}
