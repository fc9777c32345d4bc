// Right code that comes close to what the checks look for.
#include <bits/stdc++.h>
using namespace std;
#define FILL(grid, value) fill(*grid, *grid + 12, value)

struct alignas(64) Wide { int value = 1; };
struct Tail { int length; char text[1]; };
int table[3][4], large[2000000];

int deep(int left) {
  int frame[3] = {left, 1, 2};
  if (left == 0) return stoi("none");
  return deep(left - 1) + frame[left % 3];
}

int fill_frame(int count) {
  int frame[300];
  iota(frame, frame + 300, 0);
  return accumulate(frame, frame + count, 0);
}

int main() {
  int n, numbers[5];
  char word[6], letter, line[100];
  short half;
  size_t size;
  float ratio;
  double precise;
  scanf("%d %5s %c %hd %zu%*c", &n, word, &letter, &half, &size);
  cin.getline(line, sizeof line);
  for (int i = 0; i < n; i++) cin >> numbers[i];
  sort(&numbers[0], &numbers[n]);
  vector<int> items(numbers, numbers + n);
  reverse(&items[0], &items[0] + n);
  string text = word;
  cout << items[0] << ' ' << int(text[text.size()]) << letter << half << size << line << '\n';

  for (int length = 1; length < 40; length++) {
    char sized[length];
    memset(sized, length, length);
    large[length] = sized[length - 1];
  }
  try {
    deep(50);
  } catch (const invalid_argument &) {
    cout << fill_frame(n * 60) << ' ' << large[39] << '\n';
  }

  memset(table, -1, sizeof table);
  FILL(table, 1);
  fill(table[0], table[0] + 12, n);
  for (int row = 0; row < 3; row++) sort(table[row], table[row] + n - 1), table[row][n - 2]++;
  int *row_end = &table[1][n - 1];
  fill(begin(table[0]), begin(table[n - 2]), row_end - table[1]);
  sscanf("9 1.5 2.5", "%llu %f %lf%n", &size, &ratio, &precise, numbers);
  items.reserve(99), items.pop_back(), items.insert(items.begin(), 3, size), items.resize(n * 30), items.clear();
  vector<char> letters;
  for (int turn = 0; turn < 99; turn++) letters.push_back(turn), letters.resize(letters.size() - turn % 3 / 2);
  multiset<int> bag(letters.begin(), letters.end());
  while (bag.size() > 1) bag.erase(--bag.end()), size += *bag.rbegin() + *bag.begin();
  cout << size << ' ' << ratio + precise << '\n';
  Tail *tail = (Tail *)malloc(sizeof(Tail) + n);
  tail->text[n] = 'x';
  tail = (Tail *)realloc(tail, 100000);
  vector<Wide> wide(n);
  map<int, string> names;
  for (int turn = 0; turn < 3000; turn++) names[turn % 700] += "name", names.erase(turn * 7 % 700);
  unsigned hash = 4000000000u;
  hash = hash * 31 + (1 << (n + 26));
  cout << table[2][3] << tail->text[n] << wide.back().value << ' ' << names.size() << ' ' << hash << endl;
}
