"use strict";

const MOTION_MS = 600;
const READING_MS = 1200;
const READING_MS_A_LETTER = 30;
const byId = (id) => document.getElementById(id);

function unpacked(id) {
  const bytes = Uint8Array.from(atob(byId(id).textContent), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

class Player {
  constructor(record) {
    this.record = record;
    this.last = record.steps.length - 1;
    this.at = 0;
    this.isPlaying = false;
  }

  go(wanted) {
    const at = Math.max(0, Math.min(wanted, this.last));
    const moves = at === this.at + 1 && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const step = this.record.steps[at];
    this.at = at;
    clearTimeout(this.motion);
    clearTimeout(this.reading);
    this.tell(step);
    byId("panels").replaceChildren(...step.panels.map((panel) => this.picture(panel, moves)));
    byId("panels").dataset.count = step.panels.length;
    this.setPlaying(this.isPlaying && at < this.last);
    if (this.isPlaying) {
      const wait = READING_MS + READING_MS_A_LETTER * step.text.length;
      this.reading = setTimeout(() => this.go(at + 1), wait);
    }
  }

  tell(step) {
    const count = `Step ${step.index} of ${this.record.last}`;
    byId("lead").textContent = `${step.lead}.`;
    byId("text").textContent = step.text;
    byId("count").textContent = count;
    byId("slider").value = this.at;
    byId("slider").setAttribute("aria-valuetext", count);
    byId("back").setAttribute("aria-disabled", this.at === 0);
    byId("next").setAttribute("aria-disabled", this.at === this.last);
  }

  picture({ label, size, frames }, moves) {
    const svg = document.createElementNS(byId("shared").namespaceURI, "svg");
    svg.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", label);
    const show = (k) => {
      svg.innerHTML = this.record.pictures[frames[k]].map((x) => this.record.shapes[x]).join("");
      if (k + 1 < frames.length) this.motion = setTimeout(show, MOTION_MS / frames.length, k + 1);
    };
    show(moves ? 0 : frames.length - 1);
    return svg;
  }

  setPlaying(isPlaying) {
    this.isPlaying = isPlaying;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
  }

  stopAt(wanted) {
    this.setPlaying(false);
    this.go(wanted);
  }

  toggle() {
    this.setPlaying(!this.isPlaying);
    this.go(!this.isPlaying ? this.at : this.at === this.last ? 0 : this.at + 1);
  }
}

function listen(player) {
  const back = () => player.stopAt(player.at - 1);
  const next = () => player.stopAt(player.at + 1);
  const keys = {
    ArrowLeft: back,
    PageUp: back,
    ArrowRight: next,
    PageDown: next,
    Home: () => player.stopAt(0),
    End: () => player.stopAt(player.last),
    " ": () => player.toggle(),
  };
  byId("back").onclick = back;
  byId("next").onclick = next;
  byId("play").onclick = keys[" "];
  byId("slider").max = player.last;
  byId("slider").oninput = (event) => player.stopAt(event.target.valueAsNumber);
  document.onkeydown = (event) => {
    const pressesControl = event.key === " " && event.target.matches("button, summary");
    if (keys[event.key] && !pressesControl && !(event.altKey || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      keys[event.key]();
    }
  };
}

async function start() {
  const record = await unpacked("record").json();
  for (const weight of ["400", "600"]) {
    const bytes = await unpacked(`font${weight}`).arrayBuffer();
    document.fonts.add(new FontFace("Inter", bytes, { weight }));
  }
  document.head.appendChild(document.createElement("style")).textContent = record.css;
  byId("shared").innerHTML = record.definitions;
  byId("transcript").open = false;
  const player = new Player(record);
  listen(player);
  player.go(0);
}

const started = start();
