"use strict";
const deck = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const addresses = new Map();
const leftAt = deck.parts.map((each) => each.start);
let part = 0;

function addressOf(number) {
  if (!addresses.has(number)) {
    const bytes = Uint8Array.from(atob(deck.pictures[number].svg), (each) => each.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const headers = { "Content-Type": "image/svg+xml" };
    addresses.set(number, new Response(stream, { headers }).blob().then(URL.createObjectURL));
  }
  return addresses.get(number);
}

// On a narrow screen a picture keeps a legible size, and scrolls to where things happen.
async function showPicture(image, number, focus) {
  image.wanted = number;
  image.hidden = number === null;
  if (number === null) return;
  const address = await addressOf(number);
  if (image.wanted !== number) return;
  const { width, height } = deck.pictures[number];
  Object.assign(image, { src: address, width, height });
  image.style.minWidth = Math.min(width, 700) * 0.9 + "px";
  image.style.maxWidth = width * 1.3 + "px";
  const frame = image.parentElement;
  frame.scrollLeft = focus * image.offsetWidth - frame.clientWidth / 2;
}

function badge({ text, role, reason }) {
  const item = Object.assign(document.createElement("li"), { textContent: text, title: reason });
  item.style.color = `var(--${role})`;
  return item;
}

function show() {
  const own = deck.parts[part];
  const index = leftAt[part];
  const slide = own.slides[index];
  const place = `${part + 1} of ${deck.parts.length}`;
  byId("where").textContent = [deck.title, own.chapter, place].filter(Boolean).join(" · ");
  for (const name of ["title", "about"]) byId(name).textContent = own[name];
  for (const name of ["sentence", "remark", "label"]) byId(name).textContent = slide[name];
  // These two were escaped when the page was made.
  byId("text").innerHTML = slide.text ?? own.text;
  byId("suggestion").innerHTML = own.suggestion;
  byId("suggestion").hidden = !own.suggestion || slide.is_question;
  byId("badges").replaceChildren(...(slide.is_question ? [] : own.badges).map(badge));
  byId("pictures").classList.toggle("aside", own.aside && !slide.is_question);
  showPicture(byId("strip"), slide.strip, slide.focus);
  showPicture(byId("side"), slide.side, 0);
  Object.assign(byId("scrub"), { max: own.slides.length - 1, value: index });
  byId("stop").value = part;
  byId("stop-before").disabled = part === 0;
  byId("stop-after").disabled = part === deck.parts.length - 1;
  byId("back").disabled = index === 0 && part === 0;
  byId("next").disabled = index === own.slides.length - 1 && byId("stop-after").disabled;
}

function goToStop(number) {
  if (!deck.parts[number]) return;
  if (number > part) leftAt[number] = deck.parts[number].start;
  part = number;
  byId("page").scrollTop = 0;
  show();
}

function goToStep(index) {
  leftAt[part] = index;
  show();
}

function advance(heading) {
  if (deck.parts[part].slides[leftAt[part] + heading]) goToStep(leftAt[part] + heading);
  else goToStop(part + heading);
}

const keys = {
  ArrowRight: () => advance(1),
  ArrowDown: () => advance(1),
  " ": () => advance(1),
  ArrowLeft: () => advance(-1),
  ArrowUp: () => advance(-1),
  PageDown: () => advance(1),
  PageUp: () => advance(-1),
  Home: () => goToStep(0),
  End: () => goToStep(deck.parts[part].slides.length - 1),
  n: () => goToStop(part + 1),
  p: () => goToStop(part - 1),
};
document.addEventListener("keydown", (event) => {
  const isOwn = event.target.matches("select, #find") || (event.key === " " && event.target.matches("button"));
  if (!keys[event.key] || isOwn || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
});

let touched = null;
byId("page").addEventListener("touchstart", (event) => {
  const frame = event.target.closest(".picture");
  const scrolls = frame && frame.scrollWidth > frame.clientWidth;
  touched = event.touches.length === 1 && !scrolls ? event.touches[0] : null;
}, { passive: true });
byId("page").addEventListener("touchend", (event) => {
  if (!touched) return;
  const across = event.changedTouches[0].clientX - touched.clientX;
  const down = event.changedTouches[0].clientY - touched.clientY;
  if (Math.abs(across) > Math.max(50, 2 * Math.abs(down))) advance(-Math.sign(across));
});

byId("next").onclick = () => advance(1);
byId("back").onclick = () => advance(-1);
byId("stop-after").onclick = () => goToStop(part + 1);
byId("stop-before").onclick = () => goToStop(part - 1);
byId("scrub").oninput = (event) => goToStep(Number(event.target.value));
byId("stop").onchange = (event) => {
  goToStop(Number(event.target.value));
  event.target.blur();
};
deck.parts.forEach((each, number) => byId("stop").add(new Option(`${number + 1}. ${each.title}`, number)));
byId("find").hidden = !deck.parts.some((each) => each.statements.length);
byId("find").oninput = (event) => {
  const number = event.target.value.trim().split(" ").pop().toUpperCase();
  goToStop(deck.parts.findIndex((each) => each.statements.includes(number)));
};
byId("find").onchange = (event) => event.target.blur();
const isPlain = deck.parts.length === 1;
document.body.classList.toggle("plain", isPlain);
byId("stops").hidden = byId("where").hidden = isPlain;
show();
