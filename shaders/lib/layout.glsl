// Ways to number the cells of a grid so that each number is beside the next. Cells count from the bottom left.
const int HILBERT = 0, SPIRAL = 1, BOUSTROPHEDON = 2;

struct Grid {
    int arrangement; // a constant
    ivec2 size;
    int order;
    int first; // the lowest number
};

// A square of 2^order cells a side. A boustrophedon may have another `width`.
Grid grid_of(int arrangement, int order, int width) {
    int side = 1 << order;
    return Grid(arrangement, ivec2(arrangement == BOUSTROPHEDON && width > 0 ? width : side, side), order,
                arrangement == HILBERT ? 0 : 1);
}

// The quarters come in the order of a U upside down; the two at the bottom hold the curve mirrored in a diagonal.
int hilbert_number(ivec2 cell, int order) {
    int number = 0;
    do {
        ivec2 quarter = (cell >> --order) & 1;
        number = 4 * number + ((3 * quarter.x) ^ quarter.y);
        cell = quarter.y == 1 ? cell : (quarter.x == 1 ? ~cell.yx : cell.yx);
    } while (order > 0);
    return number;
}

// Ulam's: 1 at the origin, 2 to its right, and on anticlockwise.
int spiral_number(ivec2 cell) {
    int ring = max(abs(cell.x), abs(cell.y)), top_left = 4 * ring * ring + 1;
    return top_left + (cell.x + cell.y > 0 ? -1 : 1) * (2 * ring + cell.x - cell.y);
}

// Far below `first` outside the grid.
int cell_number(Grid grid, ivec2 cell) {
    int row = grid.size.y - 1 - cell.y;
    int number = grid.arrangement == HILBERT  ? hilbert_number(cell, grid.order)
                 : grid.arrangement == SPIRAL ? spiral_number(cell - (grid.size / 2 - 1))
                                              : row * grid.size.x +
                                                  ((row & 1) == 0 ? cell.x + 1 : grid.size.x - cell.x);
    return all(greaterThanEqual(cell, ivec2(0))) && all(lessThan(cell, grid.size)) ? number : -9;
}

// The number at which the music is; it starts again when the grid is full.
int playing_number(Grid grid, int step) {
    int count = grid.size.x * grid.size.y;
    return step < grid.first ? step : (step - grid.first) % count + grid.first;
}

// Cells to a unit of the plane, at which the grid just fits the picture.
float cells_per_unit(Grid grid, vec2 picture) {
    vec2 needed = vec2(grid.size) / picture * min(picture.x, picture.y);
    return 0.5 * max(needed.x, needed.y);
}
