// <sys/queue.h>, as queue(7) describes it. The names of the links are those that programs and debuggers know.

const macro = (signature: string, body: string): string => `#define ${signature} ${body.replace(/\s*\n\s*/g, ' ')}`;
const statement = (signature: string, body: string): string => macro(signature, `do { ${body} } while (0)`);

/** `end` is what follows the last element. */
function traversal(family: string, first: string, next: string, end = 'NULL'): string[] {
  return [
    macro(`${family}_FIRST(h)`, `((h)->${first})`),
    macro(`${family}_NEXT(e, f)`, `((e)->f.${next})`),
    macro(`${family}_EMPTY(h)`, `((h)->${first} == ${end})`),
    macro(`${family}_FOREACH(e, h, f)`, `for ((e) = (h)->${first}; (e) != ${end}; (e) = (e)->f.${next})`),
  ];
}

function singlyLinked(): string[] {
  return [
    macro('SLIST_HEAD(name, type)', 'struct name { struct type *slh_first; }'),
    macro('SLIST_HEAD_INITIALIZER(h)', '{ NULL }'),
    macro('SLIST_ENTRY(type)', 'struct { struct type *sle_next; }'),
    ...traversal('SLIST', 'slh_first', 'sle_next'),
    statement('SLIST_INIT(h)', '(h)->slh_first = NULL;'),
    statement('SLIST_INSERT_HEAD(h, e, f)', '(e)->f.sle_next = (h)->slh_first; (h)->slh_first = (e);'),
    statement('SLIST_INSERT_AFTER(at, e, f)', '(e)->f.sle_next = (at)->f.sle_next; (at)->f.sle_next = (e);'),
    statement('SLIST_REMOVE_HEAD(h, f)', '(h)->slh_first = (h)->slh_first->f.sle_next;'),
    statement(
      'SLIST_REMOVE(h, e, type, f)',
      `struct type *removed_ = (e), **link_ = &(h)->slh_first;
      while (*link_ != removed_) link_ = &(*link_)->f.sle_next;
      *link_ = removed_->f.sle_next;`,
    ),
  ];
}

/** STAILQ and SIMPLEQ differ only in their names. */
function singlyLinkedWithTail(family: string, prefix: string): string[] {
  const [first, last, next] = [`${prefix}h_first`, `${prefix}h_last`, `${prefix}e_next`];
  const insertAt = (link: string): string =>
    `(e)->f.${next} = ${link}; ${link} = (e); if (!(e)->f.${next}) (h)->${last} = &(e)->f.${next};`;
  return [
    macro(`${family}_HEAD(name, type)`, `struct name { struct type *${first}, **${last}; }`),
    macro(`${family}_HEAD_INITIALIZER(h)`, `{ NULL, &(h).${first} }`),
    macro(`${family}_ENTRY(type)`, `struct { struct type *${next}; }`),
    ...traversal(family, first, next),
    statement(`${family}_INIT(h)`, `(h)->${first} = NULL; (h)->${last} = &(h)->${first};`),
    statement(`${family}_INSERT_HEAD(h, e, f)`, insertAt(`(h)->${first}`)),
    statement(`${family}_INSERT_AFTER(h, at, e, f)`, insertAt(`(at)->f.${next}`)),
    statement(
      `${family}_INSERT_TAIL(h, e, f)`,
      `(e)->f.${next} = NULL; *(h)->${last} = (e); (h)->${last} = &(e)->f.${next};`,
    ),
    statement(
      `${family}_REMOVE_HEAD(h, f)`,
      `(h)->${first} = (h)->${first}->f.${next}; if (!(h)->${first}) (h)->${last} = &(h)->${first};`,
    ),
    statement(
      `${family}_REMOVE(h, e, type, f)`,
      `struct type *removed_ = (e), **link_ = &(h)->${first};
      while (*link_ != removed_) link_ = &(*link_)->f.${next};
      *link_ = removed_->f.${next};
      if (!*link_) (h)->${last} = link_;`,
    ),
    statement(
      `${family}_CONCAT(h, other)`,
      `if ((other)->${first}) { *(h)->${last} = (other)->${first}; (h)->${last} = (other)->${last}; ${family}_INIT(other); }`,
    ),
  ];
}

/** In LIST and TAILQ an element points back at the link that leads to it. A TAILQ's head points at the last link. */
function doublyLinked(family: string, prefix: string, hasTail: boolean): string[] {
  const [first, next, prev] = [`${prefix}h_first`, `${prefix}e_next`, `${prefix}e_prev`];
  const head = hasTail ? 'h, ' : '';
  const pointBack = (follower: string, link: string): string =>
    `if (${follower}) ${follower}->f.${prev} = ${link}; ${hasTail ? `else (h)->tqh_last = ${link};` : ''}`;
  const insertAt = (link: string): string =>
    `(e)->f.${next} = ${link}; (e)->f.${prev} = &${link}; ${pointBack(`(e)->f.${next}`, `&(e)->f.${next}`)} *(e)->f.${prev} = (e);`;
  return [
    macro(`${family}_ENTRY(type)`, `struct { struct type *${next}, **${prev}; }`),
    ...traversal(family, first, next),
    statement(`${family}_INSERT_HEAD(h, e, f)`, insertAt(`(h)->${first}`)),
    statement(`${family}_INSERT_AFTER(${head}at, e, f)`, insertAt(`(at)->f.${next}`)),
    statement(
      `${family}_INSERT_BEFORE(at, e, f)`,
      `(e)->f.${next} = (at); (e)->f.${prev} = (at)->f.${prev};
      *(e)->f.${prev} = (e); (e)->f.${next}->f.${prev} = &(e)->f.${next};`,
    ),
    statement(
      `${family}_REMOVE(${head}e, f)`,
      `${pointBack(`(e)->f.${next}`, `(e)->f.${prev}`)} *(e)->f.${prev} = (e)->f.${next};`,
    ),
  ];
}

function list(): string[] {
  return [
    macro('LIST_HEAD(name, type)', 'struct name { struct type *lh_first; }'),
    macro('LIST_HEAD_INITIALIZER(h)', '{ NULL }'),
    statement('LIST_INIT(h)', '(h)->lh_first = NULL;'),
    ...doublyLinked('LIST', 'l', false),
  ];
}

function tailQueue(): string[] {
  return [
    macro('TAILQ_HEAD(name, type)', 'struct name { struct type *tqh_first, **tqh_last; }'),
    macro('TAILQ_HEAD_INITIALIZER(h)', '{ NULL, &(h).tqh_first }'),
    statement('TAILQ_INIT(h)', '(h)->tqh_first = NULL; (h)->tqh_last = &(h)->tqh_first;'),
    ...doublyLinked('TAILQ', 'tq', true),
    statement(
      'TAILQ_INSERT_TAIL(h, e, f)',
      '(e)->f.tqe_next = NULL; (e)->f.tqe_prev = (h)->tqh_last; *(h)->tqh_last = (e); (h)->tqh_last = &(e)->f.tqe_next;',
    ),
    // A head and an entry have one layout, so the pointer behind a link leads to the link's own element.
    macro('TAILQ_LAST(h, name)', '(*((struct name *)(h)->tqh_last)->tqh_last)'),
    macro('TAILQ_PREV(e, name, f)', '(*((struct name *)(e)->f.tqe_prev)->tqh_last)'),
    macro('TAILQ_FOREACH_REVERSE(e, h, name, f)', 'for ((e) = TAILQ_LAST(h, name); (e); (e) = TAILQ_PREV(e, name, f))'),
    statement(
      'TAILQ_CONCAT(h, other, f)',
      `if ((other)->tqh_first) {
        (other)->tqh_first->f.tqe_prev = (h)->tqh_last; *(h)->tqh_last = (other)->tqh_first;
        (h)->tqh_last = (other)->tqh_last; TAILQ_INIT(other);
      }`,
    ),
  ];
}

function circularQueue(): string[] {
  const end = '(void *)(h)';
  const joinNeighbours = (before: string, after: string): string =>
    `if ((e)->f.cqe_prev == ${end}) (h)->cqh_first = ${before}; else (e)->f.cqe_prev->f.cqe_next = ${before};
    if ((e)->f.cqe_next == ${end}) (h)->cqh_last = ${after}; else (e)->f.cqe_next->f.cqe_prev = ${after};`;
  const between = (prev: string, next: string): string =>
    `(e)->f.cqe_prev = ${prev}; (e)->f.cqe_next = ${next}; ${joinNeighbours('(e)', '(e)')}`;
  return [
    macro('CIRCLEQ_HEAD(name, type)', 'struct name { struct type *cqh_first, *cqh_last; }'),
    macro('CIRCLEQ_HEAD_INITIALIZER(h)', '{ (void *)&(h), (void *)&(h) }'),
    macro('CIRCLEQ_ENTRY(type)', 'struct { struct type *cqe_next, *cqe_prev; }'),
    ...traversal('CIRCLEQ', 'cqh_first', 'cqe_next', end),
    macro('CIRCLEQ_LAST(h)', '((h)->cqh_last)'),
    macro('CIRCLEQ_PREV(e, f)', '((e)->f.cqe_prev)'),
    macro('CIRCLEQ_LOOP_NEXT(h, e, f)', `((e)->f.cqe_next == ${end} ? (h)->cqh_first : (e)->f.cqe_next)`),
    macro('CIRCLEQ_LOOP_PREV(h, e, f)', `((e)->f.cqe_prev == ${end} ? (h)->cqh_last : (e)->f.cqe_prev)`),
    macro('CIRCLEQ_FOREACH_REVERSE(e, h, f)', `for ((e) = (h)->cqh_last; (e) != ${end}; (e) = (e)->f.cqe_prev)`),
    statement('CIRCLEQ_INIT(h)', `(h)->cqh_first = (h)->cqh_last = ${end};`),
    statement('CIRCLEQ_INSERT_HEAD(h, e, f)', between(end, '(h)->cqh_first')),
    statement('CIRCLEQ_INSERT_TAIL(h, e, f)', between('(h)->cqh_last', end)),
    statement('CIRCLEQ_INSERT_AFTER(h, at, e, f)', between('(at)', '(at)->f.cqe_next')),
    statement('CIRCLEQ_INSERT_BEFORE(h, at, e, f)', between('(at)->f.cqe_prev', '(at)')),
    statement('CIRCLEQ_REMOVE(h, e, f)', joinNeighbours('(e)->f.cqe_next', '(e)->f.cqe_prev')),
  ];
}

export function queueHeader(): string {
  const tailed = [...singlyLinkedWithTail('STAILQ', 'stq'), ...singlyLinkedWithTail('SIMPLEQ', 'sq')];
  // The header does not define NULL, and must not need it.
  return [...singlyLinked(), ...tailed, ...list(), ...tailQueue(), ...circularQueue()]
    .join('\n')
    .replaceAll('NULL', '((void *)0)');
}
