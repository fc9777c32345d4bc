// Makes the error that its input names. The comment on each line is the verdict.
#include <bits/stdc++.h>
using namespace std;

struct Node {
  int value;
  Node *next;
  int children[3];
};

int n, grid[4][5], small[26], large[1000000];
vector<int> adjacent[26];

int sum(const int items[], int count) {
  int total = 0;
  for (int i = 0; i <= count; i++) total += items[i]; // pointer: a read outside a global array or variable
  return total;
}

int sign(int number) { if (number < 0) return -1; } // return: a function ends without returning its value

int main() {
  string is;
  cin >> is >> n;
  int local[26] = {}, sized[n];
  vector<int> items(n);
  Node node = {1, NULL, {}};
  char word[4];
  multiset<int> bag = {1, 2, 3};
  map<int, int> names = {{1, 2}};
  if (is == "local") local[n] = 1; // local: index 26 of an array of 26
  if (is == "negative") cout << small[-n]; // negative: index -26 of an array of 26
  if (is == "row") grid[1][n - 21] += 1; // row: index 5 of an array of 5
  if (is == "count") cout << small[n]++; // count: index 26 of an array of 26
  if (is == "increment") grid[1][n - 21]++; // increment: index 5 of an array of 5
  if (is == "decrement") --grid[1][n - 21LL]; // decrement: index 5 of an array of 5
  if (is == "constant") grid[n - 25][5]++; // constant: index 5 of an array of 5
  if (is == "reference") cout << max(grid[1][n - 21], 1); // reference: index 5 of an array of 5
  if (is == "member") cout << node.children[n - 23]; // member: index 3 of an array of 3
  if (is == "sized") sized[n] = 1; // sized: index 26 of an array of n
  if (is == "pointer") cout << sum(small, n);
  if (is == "large") memset(large, 1, sizeof large + n); // large: a write outside a global array or variable
  if (is == "method") adjacent[n].push_back(1); // method: index 26 of an array of 26
  if (is == "extract") cin >> local[n]; // extract: index 26 of an array of 26
  if (is == "through") cin >> *(local + n); // through: a write outside a local array or variable
  if (is == "word") cin >> word; // word: a write outside a local array or variable
  if (is == "vector") items[n] = 1; // vector: index 26 of a vector of 26
  if (is == "string") cout << is[n]; // string: index 26 of a string of 6
  if (is == "deque") cout << deque<int>(2)[n]; // deque: index 26 of a deque of 2
  if (is == "back") cout << vector<int>().back(); // back: back() of an empty vector
  if (is == "front") cout << queue<int>().front(); // front: front() of an empty queue
  if (is == "top") cout << priority_queue<int>().top(); // top: top() of an empty priority_queue
  if (is == "pop") stack<int>().pop(); // pop: pop() of an empty stack
  if (is == "end") cout << *items.end(); // end: a read outside a block on the heap
  if (is == "popped") items.pop_back(), cout << *items.end(); // popped: a read past the end of a vector
  if (is == "erase") bag.erase(bag.find(n)); // erase: erase() of the end() of a set or map
  if (is == "find") cout << names.find(n)->second; // find: -> on the end() of a set or map
  if (is == "empty") cout << *set<int>().begin(); // empty: * or -> on the end() of a set or map
  if (is == "next") cout << *++bag.find(n); // next: ++ on the end() of a set or map
  if (is == "previous") cout << *--bag.begin(); // previous: -- on the begin() of a set or map
  if (is == "hash") cout << *unordered_set<int>().find(n); // hash: on the end() of an unordered set or map
  if (is == "new") cout << (new int[n]())[n]; // new: a read outside a block on the heap
  if (is == "moved") for (int item : items) items.push_back(item); // moved: a read of freed memory
  if (is == "null") cout << node.next->value; // null: a read through a null pointer
  if (is == "add") cout << INT_MAX + n; // add: 2147483647 + 26 overflows a signed integer of 32 bits
  if (is == "times") cout << n * (1LL << 60); // times: 26 * 1152921504606846976 overflows a signed integer of 64 bits
  if (is == "shift") cout << (1 << (n + 6)); // shift: a shift by 32 of an integer of 32 bits
  if (is == "return") cout << sign(n);
  cout << local[n / 2] + items[0] << endl;
}
