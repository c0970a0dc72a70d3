// validate [MOST_ROADS MOST_ORDERS] < INPUT
// Exits with 42 if the input keeps to the statement's limits and layout, to the byte.
#include <cstdio>
#include <cstdlib>

const int MOST_ROADS = $side, MOST_OFFSET = $offset, MOST_LIGHT = $light;
const int FEWEST_ORDERS = $fewest_orders, MOST_ORDERS = $orders;
const int VALID = 42, INVALID = 43;

int n, m, line = 1;

void require(bool holds, const char* expected) {
    if (holds) return;
    fprintf(stderr, "line %d: expected %s\n", line, expected);
    exit(INVALID);
}

void space() { require(getchar() == ' ', "a space"); }

void end_of_line() {
    require(getchar() == '\n', "a line feed");
    line++;
}

// Every number is positive, so none begins with 0.
int number(int least, int most, const char* expected) {
    int value = 0, c = getchar();
    require('1' <= c && c <= '9', expected);
    for (; '0' <= c && c <= '9'; c = getchar()) {
        value = 10 * value + (c - '0');
        require(value <= most, expected);
    }
    ungetc(c, stdin);
    require(value >= least, expected);
    return value;
}

void offsets(int count) {
    for (int k = 0, last = 0; k < count; k++) {
        if (k) space();
        last = number(last + 1, MOST_OFFSET, "a rising offset within the limit");
    }
    end_of_line();
}

void spot() {
    int at[4];
    for (int k = 0; k < 4; k++) {
        if (k) space();
        at[k] = number(1, k % 2 ? m : n, "a crossing of the city");
    }
    require(abs(at[0] - at[2]) + abs(at[1] - at[3]) == 1, "two adjacent crossings");
}

int main(int count, char** words) {
    int most_roads = count == 3 ? atoi(words[1]) : MOST_ROADS;
    int most_orders = count == 3 ? atoi(words[2]) : MOST_ORDERS;
    n = number(1, most_roads, "n within the limit");
    space();
    m = number(1, most_roads, "m within the limit");
    end_of_line();
    offsets(n - 1);
    offsets(m - 1);
    for (int row = 0; row < 2 * n; row++) {
        for (int column = 0; column < m; column++) {
            if (column) space();
            number(1, MOST_LIGHT, "a green time within the limit");
        }
        end_of_line();
    }
    spot();
    end_of_line();
    int q = number(FEWEST_ORDERS, most_orders, "q within the limit");
    end_of_line();
    while (q--) {
        spot();
        space();
        spot();
        end_of_line();
    }
    require(getchar() == EOF, "the end of the input");
    return VALID;
}
