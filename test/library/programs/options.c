#include <getopt.h>
#include <stdio.h>
#include <string.h>

extern char *optarg;
extern int optind;

static int verbose;
static struct option options[] = {
  {"output", required_argument, NULL, 'o'}, {"verbose", no_argument, &verbose, 1}, {"level", optional_argument, NULL, 'l'}, {0},
};

static void parse(const char *command, const char *letters, int has_long_options) {
  char line[100], *words[20];
  int count = 0, option, which = -1;
  for (char *word = strtok(strcpy(line, command), " "); word; word = strtok(NULL, " ")) words[count++] = word;
  words[count] = NULL;
  optind = 0;
  while ((option = has_long_options ? getopt_long(count, words, letters, options, &which) : getopt(count, words, letters)) != -1)
    printf("%d(%s, %d) ", option, optarg ? optarg : "-", option == '?' || option == ':' ? optopt : which);
  while (optind < count) printf("%s ", words[optind++]);
  printf("%d\n", verbose);
}

int main(void) {
  parse("run -ab -o out -ofile rest", "abo:", 0);
  parse("run one -a two -bo x three -- -a", "abo:", 0);
  parse("run -x - -o", "o:", 0);
  parse("run -x -o", ":o:", 0);
  parse("run -a one -b", "+ab", 0);
  parse("run -l -l3 4", "l::", 0);
  parse("run in --output a --out=b --level --level=2 --verb --nothing --verbose=1 --output", "o:", 1);
  return 0;
}
