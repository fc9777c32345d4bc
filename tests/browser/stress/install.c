/* Solves install minute by minute, with a bit for each package. */
#include <stdio.h>

int main() {
  static char line[80];
  static int minutes[26], needs[26], ends[26];
  int cases, number, count, machines, waiting, done, now, name, at, i;
  scanf("%d", &cases);
  for (number = 1; number <= cases; number++) {
    scanf("%d %d ", &count, &machines);
    for (waiting = i = 0; i < count; i++) {
      gets(line);
      name = line[0] - 'A';
      waiting |= 1 << name;
      sscanf(line + 1, "%d%n", &minutes[name], &at);
      for (needs[name] = 0; line[++at];)
        if (line[at] != ' ') needs[name] |= 1 << (line[at] - 'A');
    }
    for (i = 0; i < 26; i++) ends[i] = -1;
    for (done = now = 0; count > 0;) {
      for (i = 0; i < 26 && machines > 0; i++)
        if ((waiting >> i & 1) && !(needs[i] & ~done)) waiting ^= 1 << i, ends[i] = now + minutes[i], machines--;
      now++;
      for (i = 0; i < 26; i++)
        if (ends[i] == now) done |= 1 << i, machines++, count--;
    }
    printf("%d %d\n", number, now);
  }
  return 0;
}
