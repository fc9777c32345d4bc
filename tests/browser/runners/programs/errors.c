// Makes the error that its input names. The comment on each line is the verdict.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *gets(char *);
char name[8];
int grid[2][26];
float ratio;
short half;

int main() {
  char is[20], line[8], copy[12] = "abcdefgh";
  int n, numbers[26], *volatile block;
  scanf("%s %d ", is, &n);
  block = calloc(n, sizeof *block);
  block[n / 2] = n;
  if (!strcmp(is, "gets")) gets(line); // gets: gets writes 11 bytes into a buffer of 8
  if (!strcmp(is, "fgets")) fgets(line, n, stdin); // fgets: fgets writes 12 bytes into a buffer of 8
  if (!strcmp(is, "scanf")) scanf("%*c%s", name); // scanf: scanf writes 10 bytes into a buffer of 8
  if (!strcmp(is, "number")) scanf("%d", &numbers[n]); // number: a write outside a local array or variable
  if (!strcmp(is, "wide")) scanf("%lld", &n); // wide: scanf writes 8 bytes into a buffer of 4
  if (!strcmp(is, "double")) sscanf("1", "%lf", &ratio); // double: sscanf writes 8 bytes into a buffer of 4
  if (!strcmp(is, "letters")) scanf("%9c", line); // letters: scanf writes 9 bytes into a buffer of 8
  if (!strcmp(is, "position")) scanf("%*d%n", &half); // position: scanf writes 4 bytes into a buffer of 2
  if (!strcmp(is, "row")) grid[0][n]++; // row: index 26 of an array of 26
  if (!strcmp(is, "strcpy")) strcpy(name + 2, is); // strcpy: strcpy writes 7 bytes into a buffer of 6
  if (!strcmp(is, "strcat")) puts(strcat(copy, is)); // strcat: strcat writes 15 bytes into a buffer of 12
  if (!strcmp(is, "sprintf")) sprintf(line, "%8d", n); // sprintf: sprintf writes 9 bytes into a buffer of 8
  if (!strcmp(is, "before")) printf("%d", block[25 - n]); // before: a read outside a block on the heap
  if (!strcmp(is, "freed")) free(block), printf("%d", block[1]); // freed: a read of freed memory
  printf("%s %d\n", name, block[n / 2]);
  return 0;
}
