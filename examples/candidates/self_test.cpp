// Tests a C++ matcher against the exported suite, with no Python. `Greedy` stands for yours.
//
//   edcs judge --export suite --ratio 2
//   g++ -O2 -o self_test self_test.cpp && ./self_test 2 suite/*.txt

#include <fstream>
#include <iostream>
#include <set>
#include <string>
#include <vector>

struct Greedy {
    int lefts, size = 0;
    std::vector<int> mate;
    std::vector<std::set<int>> around;

    Greedy(int left, int right) : lefts(left), mate(left + right, -1), around(left + right) {}

    void insert(int u, int right) {
        int v = lefts + right;
        around[u].insert(v), around[v].insert(u);
        match(u, v);
    }

    void erase(int u, int right) {
        int v = lefts + right;
        around[u].erase(v), around[v].erase(u);
        if (mate[u] != v) return;
        mate[u] = mate[v] = -1, --size;
        for (int end : {u, v})
            for (int other : around[end])
                if (match(end, other)) break;
    }

    bool match(int u, int v) {
        if (mate[u] != -1 || mate[v] != -1) return false;
        mate[u] = v, mate[v] = u, ++size;
        return true;
    }
};

int main(int count, char** words) {
    for (int i = 2; i < count; ++i) {
        std::ifstream file(words[i]);
        std::string word, version, graphs, updates;
        file >> word >> version >> graphs >> updates;
        if (word != "edcs-suite" || version != "1" || graphs != "bipartite") {
            std::cerr << words[i] << " is not a bipartite suite of version 1\n";
            return 2;
        }
        Greedy matcher(0, 0);
        int line = 1;
        for (int a, b, c; file >> word && word != "end" && file >> a >> b >> c;) {
            ++line;
            if (word == "start") {
                matcher = Greedy(a, b);
                continue;
            }
            word == "+" ? matcher.insert(a, b) : matcher.erase(a, b);
            if (c > std::stod(words[1]) * matcher.size + 1e-9 || matcher.size > c) {
                std::cout << words[i] << ":" << line << ": size " << matcher.size << ", maximum "
                          << c << "\n";
                return 1;
            }
        }
        if (word != "end") {
            std::cerr << words[i] << " is cut short\n";
            return 2;
        }
    }
}
