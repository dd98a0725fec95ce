// The squared gauges of flat shapes of size 1; gauge.glsl says what a gauge is. Pass a constant shape.
#include "turns.glsl"

const int CIRCLE = 0, SQUARE = 1, POLYGON = 2, ELLIPSE = 3, SQUIRCLE = 4;

struct ShapeKnobs {
    float sides;      // of the polygon, one of which faces +x
    float aspect;     // the ellipse's width over its height
    float squareness; // of Fernandez-Guasti's squircle
};

float gauge_squared(int shape, vec2 p, ShapeKnobs knobs) {
    vec2 squares = p * p;
    float circle = squares.x + squares.y;
    if (shape == SQUARE) return max(squares.x, squares.y);
    if (shape == ELLIPSE) return squares.x / knobs.aspect + squares.y * knobs.aspect;
    if (shape == SQUIRCLE)
        return 0.5 * (circle + sqrt(max(circle * circle - 4.0 * knobs.squareness * knobs.squareness * squares.x *
            squares.y, 0.0)));
    if (shape != POLYGON) return circle;
    float along = turns_of(p.yy, p.xx).x * knobs.sides;
    float facing = cosines_of(vec4((along - roundEven(along)) / knobs.sides)).x;
    return circle * facing * facing;
}

// As a complex number.
vec2 direction_at(float turns) {
    return cosines_of(vec4(turns, turns - 0.25, 0.0, 0.0)).xy;
}
