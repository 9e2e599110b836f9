import { describe, expect, test } from 'vitest';
import { mainCalling, projectOf } from './support';

const PUSH = 'void push(void) {}';
/** By names alone, the program would be main.c and stack.c. */
const SOURCES = {
  'main.c': mainCalling('push();'),
  'check.c': mainCalling('push();'),
  'stack.c': PUSH,
  'parts/linked.c': PUSH,
  'parts/log.c': 'int level;',
};
const programOf = (build, file = 'main.c', flags = {}) => projectOf({ ...SOURCES, ...build }, flags).programOf(file);
const CHOSEN = ['main.c', 'parts/linked.c', 'parts/log.c'];

describe('a Makefile', () => {
  test.each([
    ['a plain recipe', 'app:\n\t@gcc main.c parts/*.c -o app 2> log.c && echo done'],
    ['built-in rules', 'main: parts/linked.o parts/log.o'],
    ['wildcard and substitution', 'S := main.c $(wildcard parts/l*.c)\napp: $(S:.c=.o)\n\t$(CC) $^ -o $@'],
    [
      'functions',
      'N = linked log none\nO = $(addprefix parts/,$(addsuffix .o,$(filter-out none,$(N))))\napp: main.o ${O} ; cc $+',
    ],
    [
      'a pattern rule and vpath',
      'vpath %.c parts\napp: $(patsubst %,obj/%.o,main linked log)\n\tcc $^\nobj/%.o: %.c | obj\n\tcc -c $< -o $@',
    ],
    ['a static pattern', 'O = linked.o log.o\n$(O): %.o: parts/%.c\n\tcc -c $<\napp: $(O)\n\tcc main.c *.o'],
    ['a suffix rule', '.c.o:\n\tcc -c $*.c -o $@\napp: main.o \\\n  parts/linked.o parts/log.o # stack.o\n\tcc $^'],
    [
      'conditions',
      'K ?= list\nifeq ($(K),array)\nS = stack.c\nelse ifdef K\nS = parts/linked.c\nendif\napp:\nifneq "$(OS)" "Windows_NT"\n\tcc main.c $(S) parts/log.c\nendif',
    ],
    [
      'call and eval',
      'define rule\n$(1): $(1).c parts/linked.c parts/log.c\n\t$$(CC) $$^\nendef\n$(foreach p,check main,$(eval $(call rule,$(p))))',
    ],
    ['Windows line ends', 'app: main.c parts/linked.c \\\r\n parts/log.c\r\n\tgcc $^\r\n'],
  ])('with %s', (_, Makefile) => {
    expect(programOf({ Makefile })).toMatchObject({ paths: CHOSEN, build: { file: 'Makefile' }, remark: undefined });
  });

  test('gives each file its own flags, and the user has the last word', () => {
    const Makefile =
      'include flags.mk\napp: main.o stack.o\n\tcc $^\nstack.o: CFLAGS += -DDRIVER\napp: CFLAGS += -D SIZE=4';
    const build = { Makefile, 'flags.mk': 'CFLAGS = -I $(CURDIR)/parts -I/usr/include -DNAME=\'"a b"\'' };
    expect(programOf(build, 'main.c', { includeFolders: ['mine'], defines: ['SIZE=9'] })).toMatchObject({
      includeFolders: ['mine', 'parts'],
      fileDefines: { 'main.c': ['NAME="a b"', 'SIZE=4'], 'stack.c': ['NAME="a b"', 'SIZE=4', 'DRIVER'] },
    });
  });

  test('may build a library in another folder, of which only what is needed is taken', () => {
    const build = {
      Makefile: 'app: main.o\n\t$(MAKE) -C parts\n\tcc main.o -Lparts -lparts',
      'parts/Makefile': 'libparts.a: linked.o log.o\n\tar rcs $@ $^',
    };
    expect(programOf(build).paths).toEqual(['main.c', 'parts/linked.c']);
  });

  test('with several targets names each program once, and takes the first that fits', () => {
    const project = projectOf({
      ...SOURCES,
      Makefile: 'a: main.c stack.c\n\tcc $^\nb: main.c parts/linked.c\n\tcc $^ -o b\nc: check.c stack.c\n\tcc $^',
    });
    expect(project.mainsUsing('stack.c')).toEqual(['main.c', 'check.c']);
    expect(project.mainsUsing('parts/linked.c')).toEqual(['main.c']);
    expect(project.programOf('main.c').paths).toEqual(['main.c', 'stack.c']);
    expect(project.programOf('main.c', ['parts/linked.c'])).toMatchObject({
      paths: ['main.c', 'parts/linked.c'],
      build: { target: 'b' },
    });
  });

  test('in a folder of tests counts too', () => {
    const project = projectOf({
      'src/Makefile': 'main: stack.o',
      'src/main.c': SOURCES['main.c'],
      'src/stack.c': PUSH,
      'test/Makefile': 'check: ../src/stack.o',
      'test/check.c': SOURCES['check.c'],
    });
    expect(project.mainsUsing('src/stack.c')).toEqual(['src/main.c', 'test/check.c']);
    expect(project.mainsUsing('/src/none.c')).toEqual([]);
  });

  test('for 32 bits is remarked on', () => {
    expect(programOf({ Makefile: 'CFLAGS = -m32\napp:\n\tcc $(CFLAGS) main.c stack.c' }).remark).toContain('-m32');
  });
});

describe('CMakeLists.txt', () => {
  test.each([
    [
      'lists',
      'set(S main.c "parts/linked.c" stack.c) # all\nlist(REMOVE_ITEM S stack.c)\nADD_EXECUTABLE(app ${S})\ntarget_sources(app PRIVATE parts/log.c)',
    ],
    ['a glob', 'file(GLOB_RECURSE S CONFIGURE_DEPENDS ${CMAKE_SOURCE_DIR}/l*.c)\nadd_executable(app main.c ${S})'],
    [
      'conditions',
      'option(ARRAY "" OFF)\nif(WIN32 OR ARRAY)\nset(S stack.c)\nelseif(NOT (MSVC))\nset(S parts/linked.c)\nelse()\nset(S)\nendif()\nadd_executable(app main.c ${S} parts/log.c)',
    ],
    [
      'a function in a loop',
      'function(app N)\nadd_executable(${N} ${N}.c ${ARGN})\nendfunction()\nforeach(N check main)\napp(${N} parts/linked.c parts/log.c)\nendforeach()',
    ],
  ])('with %s', (_, text) => {
    expect(programOf({ 'CMakeLists.txt': text })).toMatchObject({ paths: CHOSEN, remark: undefined });
  });

  test("passes a library's public flags on, and keeps its private ones", () => {
    const build = {
      'CMakeLists.txt':
        'project(app)\nadd_subdirectory(parts)\nadd_executable(app main.c)\ntarget_link_libraries(app parts m)',
      'parts/CMakeLists.txt':
        'add_library(parts linked.c log.c)\ntarget_include_directories(parts PUBLIC .)\ntarget_compile_definitions(parts PRIVATE INNER PUBLIC N=2)',
    };
    expect(programOf(build)).toMatchObject({
      paths: ['main.c', 'parts/linked.c'],
      includeFolders: ['parts'],
      fileDefines: { 'main.c': ['N=2'], 'parts/linked.c': ['INNER', 'N=2'] },
    });
    expect(projectOf({ ...SOURCES, ...build }).mainsUsing('parts/linked.c')).toEqual(['main.c']);
  });
});

test.each([
  ['/home/ada/course', '/'],
  ['C:\\Users\\ada\\course', '\\'],
])('compile_commands.json that was written in %s', (root, slash) => {
  const entry = (file) => ({
    directory: `${root}${slash}build`,
    file: `${root}${slash}${file}`,
    command: `cc -I${root}${slash}parts -I../more -DN=\\"a\\" -c ${file}`,
  });
  const json = JSON.stringify(['main.c', `parts${slash}linked.c`].map(entry));
  expect(programOf({ 'build/compile_commands.json': json })).toMatchObject({
    paths: ['main.c', 'parts/linked.c'],
    includeFolders: ['parts', 'more'],
    fileDefines: { 'main.c': ['N="a"'] },
  });
});

const DOUBLING = Array.from({ length: 40 }, (_, n) => `A${n + 1} = $(A${n}) $(A${n})`).join('\n');

test.each([
  ['Makefile', 'app:\n    cc main.c parts/linked.c', 'Makefile:2 is neither a rule nor a variable'],
  ['Makefile', 'S = $(S) main.c\napp: $(S)', 'Makefile:2 uses S, which is defined by itself'],
  ['Makefile', 'include Makefile', 'Makefile:1 includes Makefile inside itself'],
  ['Makefile', 'app: $(S', 'Makefile:1 has a $( that is never closed'],
  ['Makefile', 'ifdef A', 'lacks an endif'],
  ['Makefile', 'S = $(shell ls *.c)\napp:\n\tcc $(S)', 'uses $(shell …), which is not run'],
  ['Makefile', 'app:\n\tcc main.c gone.c', 'names gone.c, which cannot be read'],
  ['Makefile', 'app:\n\tcc main.c stack.c parts/linked.c', 'two definitions of push'],
  ['Makefile', 'app:\n\t$(MAKE) N=$(N)x', 'calls make inside make'],
  ['Makefile', `A0 = x\n${DOUBLING}\napp: $(A40)`, 'too much text'],
  ['CMakeLists.txt', 'add_executable(app main.c', 'CMakeLists.txt:1 has a ( that is never closed'],
  ['CMakeLists.txt', '\nadd_subdirectory(.)', 'CMakeLists.txt:2 is reached inside itself'],
  ['compile_commands.json', '[{', 'not valid JSON'],
  ['compile_commands.json', '[null]', 'entry 1 of compile_commands.json lacks'],
])('%s with %j gets one line, and the search by names', (name, text, told) => {
  const { paths, remark } = programOf({ [name]: text });
  expect(paths).toEqual(['main.c', 'stack.c']);
  expect(remark).toContain(told);
  expect(remark).not.toContain('\n');
});
