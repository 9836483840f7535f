// The replay's buttons, slider and keys.
import { button, choice, controls, element } from "../dom.ts";
import type { Playback } from "./playback.ts";

const SPEEDS = [3, 10, 30, 100, 300, 1000];
const USUAL_SPEED = 2;
const LONG_STEP = 20;

export interface Transport {
  node: HTMLElement;
  seek(position: number): void;
  pause(): void;
}

/** Listens for keys anywhere within `keyScope`. */
export function transport(playback: Playback, keyScope: HTMLElement, onChange: () => void): Transport {
  let frame: number | undefined;
  const show = (position: number): void => {
    playback.seek(position);
    slider.value = String(playback.position);
    onChange();
  };
  const pause = (): void => {
    if (frame !== undefined) cancelAnimationFrame(frame);
    frame = undefined;
    playButton.textContent = "Play";
  };
  const seek = (position: number): void => {
    pause();
    show(position);
  };
  const play = (): void => {
    let position = playback.atEnd ? 0 : playback.position;
    let before = performance.now();
    const advance = (now: number): void => {
      position += (Math.max(0, now - before) / 1000) * (SPEEDS[speed.select.selectedIndex] ?? 1);
      before = now;
      show(Math.floor(position));
      if (playback.atEnd) pause();
      else frame = requestAnimationFrame(advance);
    };
    frame = requestAnimationFrame(advance);
    playButton.textContent = "Pause";
  };
  const toggle = (): void => (frame === undefined ? play() : pause());
  const stepBy = (ops: number): void => seek(playback.position + ops);
  const changeSpeed = (by: number): void => {
    speed.select.selectedIndex = Math.max(0, Math.min(SPEEDS.length - 1, speed.select.selectedIndex + by));
  };

  const playButton = button("Play", toggle);
  playButton.className = "primary";
  const slider = element("input", {
    type: "range",
    min: "0",
    max: String(playback.ops.length),
    value: "0",
    ariaLabel: "Op",
  });
  slider.oninput = () => seek(slider.valueAsNumber);
  const speed = choice(
    "Speed",
    SPEEDS.map((ops) => `${ops} ops/s`),
    () => {},
    USUAL_SPEED,
  );

  keyScope.onkeydown = (event) => {
    const stride = event.shiftKey ? LONG_STEP : 1;
    const actions: Record<string, () => void> = {
      " ": toggle,
      ArrowLeft: () => stepBy(-stride),
      ArrowRight: () => stepBy(stride),
      Home: () => seek(0),
      End: () => seek(playback.ops.length),
      "+": () => changeSpeed(1),
      "-": () => changeSpeed(-1),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target === speed.select) return;
    event.preventDefault();
    action();
  };
  const steps = [button("‹", () => stepBy(-1), "Step back"), button("›", () => stepBy(1), "Step forward")];
  return { node: controls(playButton, ...steps, slider, speed.node), seek, pause };
}
