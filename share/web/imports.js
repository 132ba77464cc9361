// The functions that src/web/ leaves to JavaScript. Emscripten copies each into its own script, where
// the heap is in scope; `Module.page` is the object that worker.js gives it.
"use strict";

mergeInto(LibraryManager.library, {
  // Versions of Emscripten differ in how they export the heap, so this does it for all of them.
  page_write__postset: "Module.heap = function() { return HEAPU8; };",
  /** @type {(text: number, passage: number) => void} */
  page_write: function(text, passage) {
    Module.page.write(UTF8ToString(text), passage);
  },
  /** @param {number} news */
  page_tell: function(news) {
    Module.page.tell(JSON.parse(UTF8ToString(news)));
  },
  page_width: function() {
    return Module.page.width();
  },
  page_interrupted: function() {
    return Module.page.isInterrupted();
  },
  page_recall: function() {
    return Module.page.recall();
  },
  /** @param {number} text */
  page_remember: function(text) {
    Module.page.remember(UTF8ToString(text));
  },
  /** @type {(body: number, argument: number) => boolean} */
  page_guard: function(body, argument) {
    const stack = stackSave();
    try {
      wasmTable.get(body)(argument);
      return true;
    } catch (error) {
      // Firefox has an InternalError for a full stack. Anything else is a longjmp, or a fault.
      if (!(error instanceof RangeError) && /** @type {Error} */ (error).name !== "InternalError") throw error;
      stackRestore(stack);
      return false;
    }
  },

  /** @type {(limbs: number, count: number) => bigint} */
  $readLimbs: function(limbs, count) {
    const words = Array.from(HEAPU32.subarray(limbs / 4, limbs / 4 + count), limb => limb.toString(16).padStart(8, "0"));
    return BigInt("0x0" + words.reverse().join(""));
  },
  /** @type {(number: bigint, limbs: number, count: number) => number} Gives the count, which is at least that. */
  $writeLimbs: function(number, limbs, count) {
    const written = Math.max(count, Math.ceil(number.toString(16).length / 8));
    const hex = number.toString(16).padStart(8 * written, "0");
    for (let i = 0; i < written; i++) HEAPU32[limbs / 4 + written - 1 - i] = parseInt(hex.slice(8 * i, 8 * i + 8), 16);
    return written;
  },
  mpn_mul__deps: ["$readLimbs", "$writeLimbs"],
  /** @type {(product: number, a: number, aCount: number, b: number, bCount: number) => void} */
  mpn_mul: function(product, a, aCount, b, bCount) {
    writeLimbs(readLimbs(a, aCount) * readLimbs(b, bCount), product, aCount + bCount);
  },
  mpn_set_str__deps: ["$writeLimbs"],
  /** @type {(limbs: number, digits: number, length: number) => number} */
  mpn_set_str: function(limbs, digits, length) {
    return writeLimbs(BigInt(HEAPU8.subarray(digits, digits + length).join("")), limbs, 0);
  },
  mpn_get_str__deps: ["$readLimbs"],
  /** @type {(digits: number, base: number, limbs: number, count: number) => number} */
  mpn_get_str: function(digits, base, limbs, count) {
    const text = readLimbs(limbs, count).toString(base);
    HEAPU8.set(Array.from(text, Number), digits);
    return text.length;
  },
});
