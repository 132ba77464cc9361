// Inference by parts. One attempt types the whole term in one way, so `P and Q` can be refused
// where P and Q each need a way of their own. But a closed subterm of type B shares no unknown with
// the rest. So it can be typed alone, and the rest then sees it as it would see 0. Private to
// infer/.
#ifndef STAB_INFER_PARTS_H
#define STAB_INFER_PARTS_H

#include "infer/core.h"

typedef const Derivation *PartTyper(const CoreJudgement *closed); // NULL if it is refused

// A copy in which each closed subterm that has type B on its own is a CORE_PART. NULL if there is
// none.
const CoreJudgement *with_parts_typed(const CoreJudgement *judgement, PartTyper *typer);

#endif
