// Scenarios that tests/pages.sh plays inside the exported pages.
/* exported play */
"use strict";

/* global one */
const all = selector => [...document.querySelectorAll(selector)];
const nodes = () => all(".node").length;
const press = key => document.dispatchEvent(new KeyboardEvent("keydown", {key}));

function expect(found, wanted) {
  if (found !== wanted) throw new Error(`${found} is not ${wanted}`);
}

const scenarios = {
  suc() {
    expect(one(".tree").classList.contains("stacked"), true);
    expect(one(".text").textContent, "⊢ suc : N ⊸ N₂");
    expect(nodes(), 15);
    one(".rule").click();
    expect(nodes(), 1);
    one(".rule").click();
    expect(nodes(), 15);
    one(".layout").click();
    expect(one(".tree").classList.contains("outline"), true);
  },
  boxes() {
    const box = element => element.getBoundingClientRect();
    const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 6 && b.top < a.bottom - 6;
    const parts = all(".text, .line > .rule").map(box);
    expect(parts.some((a, i) => parts.slice(i + 1).some(b => meet(a, b))), false);
    expect(box(one(".bar")).width < box(one(".node")).width * 0.8, true);
    for (const shade of all(".shade")) {
      const inside = [...shade.parentElement.querySelectorAll(".line > *")].map(box);
      expect(inside.every(part => part.left >= box(shade).left && part.right <= box(shade).right), true);
    }
    expect(all(".shade").length, 2);
    expect(one(".key").textContent.includes("(sp)"), true);
  },
  sheet() {
    expect(all(".open").length, 2);
  },
  sixty() {
    expect(one(".tree").classList.contains("outline"), true);
    const brief = one(".brief");
    const length = brief.textContent.length;
    brief.click();
    expect(one(".brief").textContent.length > length, true);
    one(".unfold").click();
    expect(all(".rule").filter(rule => rule.textContent === "Ax").length, 62);
    one(".fold").click();
    expect(nodes(), 1);
  },
  names() {
    expect(one(".tree").textContent.includes("f_'_x"), true);
    expect(one(".tree").textContent.includes("Ωμέγα"), true);
    expect(all("script").length, 3);
  },
  computation() {
    expect(nodes(), 25);
    expect(one("main").textContent.includes("A₄ = A₂@[x₃ := z₁]"), true);
  },
  run() {
    const step = () => one(".step").textContent;
    expect(step(), "step 0 of 24; size 12");
    one(".next").click();
    press("ArrowRight");
    expect(step(), "step 2 of 24, by (β); size 12");
    one(".slider").value = 9;
    one(".slider").dispatchEvent(new Event("input"));
    expect(all("dd")[1].textContent, "if (if ◦ then x₂ else x₂) then x₁ else x₁");
    press("End");
    press("ArrowRight");
    press("ArrowLeft");
    expect(step(), "step 23 of 24, by (h); size 15");
  },
  growth() {
    expect(all("svg rect").length > 140, true);
    expect(one("pre").textContent.includes("7,164"), true);
  },
};

function play(name) {
  let verdict = "passed";
  try {
    scenarios[name]();
  } catch (error) {
    verdict = error.message;
  }
  Object.assign(document.body.appendChild(document.createElement("p")), {id: "verdict", textContent: "verdict: " + verdict});
}
