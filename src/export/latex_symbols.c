#include "export/latex_symbols.h"

#include "base/text.h"
#include "base/unicode.h"

#include <string.h>

// Each entry is a space, a character and then its LaTeX.
static const char IN_MATH[] =
    " ¬\\neg ∧\\wedge ∨\\vee ∀\\forall ∃\\exists ∄\\nexists ⊤\\top ⊥\\bot ⊢\\vdash ⊣\\dashv"
    " ⊨\\models ⊩\\Vdash ⊬\\nvdash ⊭\\nvDash ∴\\therefore ∵\\because ⊸\\multimap ⊗\\otimes"
    " ⊕\\oplus ⊖\\ominus ⊙\\odot ⅋\\rotatebox[origin=c]{180}{\\&} ≡\\equiv ≢\\not\\equiv ≠\\neq"
    " ≈\\approx ≃\\simeq ≅\\cong ∼\\sim ≜\\triangleq ≔{:}{=} ≤\\leq ≥\\geq ⩽\\leqslant"
    " ⩾\\geqslant ≰\\nleq ≱\\ngeq ≪\\ll ≫\\gg ≺\\prec ≻\\succ ⪯\\preceq ⪰\\succeq ∝\\propto"
    " ∈\\in ∉\\notin ∋\\ni ⊂\\subset ⊃\\supset ⊆\\subseteq ⊇\\supseteq ⊊\\subsetneq"
    " ⊈\\nsubseteq ⊑\\sqsubseteq ⊒\\sqsupseteq ∪\\cup ∩\\cap ⊎\\uplus ⊔\\sqcup ⊓\\sqcap"
    " ∖\\setminus ∅\\emptyset ⋃\\bigcup ⋂\\bigcap ⋀\\bigwedge ⋁\\bigvee ∑\\sum ∏\\prod ∫\\int"
    " →\\rightarrow ←\\leftarrow ↔\\leftrightarrow ↑\\uparrow ↓\\downarrow ⇒\\Rightarrow"
    " ⇐\\Leftarrow ⇔\\Leftrightarrow ⇑\\Uparrow ⇓\\Downarrow ↦\\mapsto ↠\\twoheadrightarrow"
    " ⟶\\longrightarrow ⟵\\longleftarrow ⟹\\Longrightarrow ⟺\\Longleftrightarrow"
    " ⟼\\longmapsto ↪\\hookrightarrow ⇀\\rightharpoonup ⇝\\rightsquigarrow ↝\\leadsto"
    " ↛\\nrightarrow ↗\\nearrow ↘\\searrow ×\\times ÷\\div ±\\pm ∓\\mp −- ·\\cdot ⋅\\cdot"
    " ∘\\circ ◦\\circ •\\bullet ∙\\bullet ∗\\ast ⋆\\star ★\\bigstar √\\surd ∞\\infty ∂\\partial"
    " ∇\\nabla ∣| ∥\\| ‖\\| ⟨\\langle ⟩\\rangle ⟦[\\![ ⟧]\\!] ⌊\\lfloor ⌋\\rfloor ⌈\\lceil"
    " ⌉\\rceil ⌜\\ulcorner ⌝\\urcorner …\\ldots ⋯\\cdots ⋮\\vdots ⋱\\ddots □\\square"
    " ■\\blacksquare ∎\\blacksquare ◇\\Diamond ◊\\lozenge △\\triangle"
    " ▲\\blacktriangle ▷\\rhd ◁\\lhd ○\\circ"
    " ●\\bullet ✓\\checkmark ✔\\checkmark ✗\\times ✘\\times ♯\\sharp ♭\\flat §\\mathsection"
    " ¶\\mathparagraph †\\dagger ‡\\ddagger £\\mathsterling °{}^\\circ ′{}' ″{}'' ℓ\\ell"
    " ℵ\\aleph ℘\\wp µ\\mu ϕ\\phi ϵ\\epsilon ϑ\\vartheta ϱ\\varrho ℕ\\mathbb{N} ℤ\\mathbb{Z}"
    " ℚ\\mathbb{Q} ℝ\\mathbb{R} ℂ\\mathbb{C} 𝔹\\mathbb{B} ½{}^1\\!/_2 ¼{}^1\\!/_4 ¾{}^3\\!/_4"
    " ⁺{}^+ ⁻{}^- ⁽{}^( ⁾{}^) ⁿ{}^n ⁱ{}^i ʲ{}^j ᵈ{}^d ᵏ{}^k ᵐ{}^m ʳ{}^r ˣ{}^x ₊{}_+ ₋{}_-"
    " ₙ{}_n ᵢ{}_i ⱼ{}_j ₖ{}_k ₘ{}_m ᵣ{}_r ₓ{}_x ᵦ{}_\\beta «\\ll »\\gg ";
static const char IN_TEXT[] = " –\\textendash{} —\\textemdash{} ‘{`} ’{'} “{``} ”{''} „{,,}"
                              " ¡\\textexclamdown{} ¿\\textquestiondown{} ©(c) ®(R) \u00a0~ ";

static const char *spelt(uint32_t character) {
    Text text = {0};
    text_add_character(&text, character);
    return text_string(&text);
}

static const char *look_up(const char *table, uint32_t character) {
    const char *key = string_format(" %s", spelt(character));
    const char *found = character < 0x80 ? NULL : strstr(table, key);
    return found ? string_slice(found + strlen(key), strcspn(found + strlen(key), " ")) : NULL;
}

static const char *numbered(uint32_t character) {
    return string_format("\\stabnumber{%04x}", character);
}

// The fonts of pdflatex lack some letters, and its typewriter has other signs for some accents.
static const char *accented(uint32_t character, bool is_code) {
    const char *letter = spelt(character);
    if (character >= 0x180 || strstr("ĦħĸĿŀŉŦŧſĲĳ", letter))
        return numbered(character);
    if (strstr("ÐðÞþĄąĐđĘęĮįŊŋŲų", letter))
        return string_format("\\stabletter[%s]{%s}", numbered(character), letter);
    if (!is_code)
        return letter;
    return strstr("ŁłŻżĊċĖėĠġİŐőŰű", letter)
               ? string_format("\\stabletter[\\rmfamily %s]{%s}", letter, letter)
               : string_format("\\stabletter{%s}", letter);
}

static const char *greek(uint32_t character) {
    // The capitals that look Latin have no command.
    static const char latin_capitals[] = "AB  EZH IK MN O P  T  X  ";
    const char *name = unicode_greek_name(character);
    size_t place = character - 0x391;
    if (place < strlen(latin_capitals) && latin_capitals[place] != ' ')
        return string_slice(latin_capitals + place, 1);
    return string_equal(name, "omicron")
               ? "o"
               : string_format("\\%s%s", string_equal(name, "epsilon") ? "var" : "", name);
}

static const char *formula_for(uint32_t character) {
    if (unicode_superscript_value(character) >= 0)
        return string_format("{}^%d", unicode_superscript_value(character));
    if (character - UNICODE_SUBSCRIPT_ZERO < 10)
        return string_format("{}_%u", character - UNICODE_SUBSCRIPT_ZERO);
    return unicode_greek_name(character) ? greek(character) : look_up(IN_MATH, character);
}

const char *latex_symbol(uint32_t character, bool is_code) {
    const char *formula = formula_for(character);
    const char *sign = look_up(IN_TEXT, character);
    return formula                        ? string_format("$%s$", formula)
           : sign                         ? string_format(is_code ? "\\textrm{%s}" : "%s", sign)
           : unicode_is_letter(character) ? accented(character, is_code)
                                          : numbered(character);
}

const char *latex_math_symbol(uint32_t character) {
    const char *formula = formula_for(character);
    return formula ? formula
           : look_up(IN_TEXT, character)
               ? string_format("\\mbox{%s}", latex_symbol(character, false))
               : latex_symbol(character, true);
}
