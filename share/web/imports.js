// The functions that src/web/ leaves to JavaScript. Emscripten copies each into its own script, where
// the heap is in scope; `Module.page` is the object that worker.js gives it.
"use strict";

mergeInto(LibraryManager.library, {
  /** @param {number} text */
  page_write: function(text) {
    Module.page.write(UTF8ToString(text));
  },
  /** @param {number} mark */
  page_mark: function(mark) {
    Module.page.mark(JSON.parse(UTF8ToString(mark)));
  },
  page_explore: function() {
    Module.page.explore();
  },
  page_width: function() {
    return Module.page.width();
  },
  page_interrupted: function() {
    return Module.page.isInterrupted();
  },
  /** @type {(unit: number, count: number, size: number) => void} */
  page_progress: function(unit, count, size) {
    Module.page.progress(unit, count, size);
  },
  page_recall: function() {
    return allocateUTF8(Module.page.recall());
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
