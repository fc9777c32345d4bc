// Misbehaves as the first word of its input says, and then prints that word.
#include <bits/stdc++.h>
using namespace std;

int parent[50000000];
volatile int zero;

int root(int node) { return parent[node] ? parent[node] = root(parent[node]) : node; }

int descend(int depth) {
  if (depth == 300000) throw "caught";
  return parent[depth] = descend(depth + 1);
}

int forever(int depth) { return zero ? 0 : parent[depth & 7] = forever(depth + 1); }

int hoard(int depth) {
  volatile char locals[100000];
  locals[zero] = depth;
  return zero ? 0 : hoard(depth + 1) + locals[zero];
}

void deep() {
  for (int node = 0; node < 1000000; node++) parent[node] = node + 1;
  function<string(int)> spell = [&](int left) { return left ? spell(left - 1) + "x" : string(); };
  cout << root(0) << ' ' << spell(1000000).size() << ' ';
  try {
    descend(0);
  } catch (const char *text) {
    cout << text << endl;
  }
  cerr << "aside\n";
}

int main() {
  string what;
  cin >> what;
  vector<char *> blocks;
  if (what == "deep") deep();
  if (what == "loop") while (true) {}
  if (what == "hang") for (puts("ready"), puts("set"), cerr << "stuck";;) {}
  if (what == "print") while (true) cout << string(1000, 'y');
  if (what == "allocate") while (true) blocks.push_back((char *)malloc(1 << 20));
  if (what == "huge") cout << (void *)new char[4000000000u + zero];
  if (what == "recurse") return forever(0);
  if (what == "locals") return hoard(0);
  if (what == "assert") assert(what.empty());
  if (what == "divide") cout << 7 / zero;
  if (what == "wild") cout << parent[zero + 500000000];
  if (what == "throw") cout << blocks.at(zero);
  if (what == "exit") exit(3);
  if (what == "null") *(int *)(intptr_t)zero = 1;
  if (what == "files") {
    freopen("input.txt", "r", stdin);
    freopen("output.txt", "w", stdout);
    getline(cin, what);
  }
  cout << what << endl;
}
