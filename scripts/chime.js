const RATE = 16_000;
const SECONDS = 0.5;
const NOTES = [
  { hertz: 784, start: 0 },
  { hertz: 1047, start: 0.11 },
];

/** The sound of a notification, as a WAV file: two short notes that fade. */
export function chime() {
  const samples = Buffer.alloc(2 * RATE * SECONDS);
  for (let i = 0; i < RATE * SECONDS; i++) {
    let level = 0;
    for (const { hertz, start } of NOTES) {
      const age = Math.max(0, i / RATE - start);
      level += Math.sin(2 * Math.PI * hertz * age) * Math.min(1, age * 200) * Math.exp(-14 * age);
    }
    samples.writeInt16LE(Math.round(level * 9000), 2 * i);
  }

  /** @type {(...values: number[]) => Buffer} */
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  /** @type {(name: string, ...parts: Buffer[]) => Buffer} */
  const chunk = (name, ...parts) => Buffer.concat([Buffer.from(name), words(Buffer.concat(parts).length), ...parts]);
  // PCM in one channel, the samples and bytes in a second, and two bytes or 16 bits in a sample.
  const format = words(0x1_0001, RATE, 2 * RATE, 0x10_0002);
  return chunk("RIFF", Buffer.from("WAVE"), chunk("fmt ", format), chunk("data", samples));
}
