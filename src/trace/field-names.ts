// What programs call their links and fields. A name only settles what the code and the links leave open.
const CHILD = 'child|kid|down|sub|(?<!per|les)son';

export const NAMES = {
  next: /next|sib|brother|succ|after/i,
  previous: /prev/i,
  back: /prev|prior|pred|back|before|parent|father|^up$|^fans?$|^in(coming)?(\[\])?$/i,
  side: /left|right|^[lr](child|ch|link|ptr)?$|^lo(w|wer)?$|^hi(gh|gher)?$|\[[01]\]$|^yes$|^no$/i,
  left: /^l|left/i,
  right: /right|^r$/i,
  down: /down/i,
  child: new RegExp(CHILD, 'i'),
  /** `first` beside a sibling link is a child. Elsewhere it is as likely an edge. */
  eldest: new RegExp(`${CHILD}|first`, 'i'),
  /** An array of two links is a binary tree's only by its name: `needs[2]` is a short list of edges. */
  pair: /child|kid|link|sub|node|branch|side|dir|son|^ch?$/i,
  /** A set's leader points at itself. */
  leader: /parent|father|leader|root|^(rep|representative|set|up|p)$/i,
  sentinel: /(^|[_.])t?(nill?|null|sentinel)($|_|node|ptr|leaf)/i,
  /** Without its flag, a thread is just what a broken rotation leaves. */
  threadFlag: /thread|^(l|r|left|right)_?(tag|flag|bit|th)$/i,
  weight: /^w$|^wt$|weight|cost|dist|len|cap/i,
  colour: /colou?r|red|black/i,
  count: /^(n|m|size|used|len(gth)?)$|count|cnt|num|n_?keys/i,
  wordEnd: /end|word|leaf|term|final|last/i,
  /** Of a stack or a queue in an array. */
  end: /top|^(sp|tos|f|r)$|front|rear|head|tail|back/i,
  /** Indexes that are followed, but make a list or a table of fallbacks and no forest. */
  followed: /next|prev|link|fail|lps|^pi$|pre(fix)?$|perm|left|right/i,
  waitingLine: /queue|stack|^(q|st?k?)$/i,
  adjacency: /adj|graph|^edges?$/i,
  visited: /visit|seen|^vis$|explored|reach|select/i,
};
