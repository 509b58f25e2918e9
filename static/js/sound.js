// Tones, made on the spot. A browser allows them only after a first key or click.
let audio;

function wake() {
  audio ??= new AudioContext();
  audio.resume().then(() => document.dispatchEvent(new Event("audible")));
}

export const audible = () => audio?.state === "running";

document.addEventListener("keydown", wake);
document.addEventListener("click", wake);
// A kiosk may be allowed to play without either.
wake();

export function sound(pitches, each = 0.18) {
  if (!audible()) return;
  pitches.forEach((frequency, index) => {
    const start = audio.currentTime + index * each;
    const tone = new OscillatorNode(audio, { frequency });
    const level = new GainNode(audio);
    level.gain.setValueAtTime(0.25, start);
    level.gain.exponentialRampToValueAtTime(0.01, start + each);
    tone.connect(level).connect(audio.destination);
    tone.start(start);
    tone.stop(start + each);
  });
}
