// The live picture, which a drag and a pinch steer. It is fetched only while it can be seen.
import {isInView, make, pause} from './dom.js';

/** @typedef {import('./show.js').Scope} Scope */

const IDLE_MS = 250,
    PIXELS_PER_NOTCH = 100;
// A notch of a mouse wheel brings the camera this much nearer.
const ZOOM_PER_NOTCH = 0.93;

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {Promise<boolean>} whether a picture came
 */
async function showNext(canvas) {
    const response = await fetch('/preview.jpg');
    if (!response.ok) return false;
    const picture = await createImageBitmap(await response.blob());
    if (canvas.width !== picture.width || canvas.height !== picture.height)
        Object.assign(canvas, {width: picture.width, height: picture.height});
    canvas.getContext('2d')?.drawImage(picture, 0, 0);
    picture.close();
    return true;
}

/**
 * @param {Map<number, {x: number, y: number}>} fingers
 * @returns {{x: number, y: number, spread: number}} their middle, and how far the first two are apart
 */
function gripOf(fingers) {
    const [first, second = first] = fingers.values();
    return {
        x: (first.x + second.x) / 2,
        y: (first.y + second.y) / 2,
        spread: Math.hypot(first.x - second.x, first.y - second.y),
    };
}

/**
 * @param {HTMLElement} element
 * @param {(right: number, down: number, notches: number) => void} steer
 */
function makeSteerable(element, steer) {
    /** @type {Map<number, {x: number, y: number}>} */
    const fingers = new Map();
    element.onpointerdown = event => {
        fingers.set(event.pointerId, {x: event.clientX, y: event.clientY});
        element.setPointerCapture(event.pointerId);
    };
    element.onpointermove = event => {
        if (!fingers.has(event.pointerId)) return;
        const before = gripOf(fingers),
            after = gripOf(fingers.set(event.pointerId, {x: event.clientX, y: event.clientY}));
        const pinch = before.spread > 0 && after.spread > 0 ? before.spread / after.spread : 1;
        steer(
            (after.x - before.x) / element.clientHeight,
            (after.y - before.y) / element.clientHeight,
            Math.log(pinch) / Math.log(ZOOM_PER_NOTCH),
        );
    };
    element.onpointerup = element.onpointercancel = event => fingers.delete(event.pointerId);
    element.onwheel = event => {
        event.preventDefault();
        const isInPixels = event.deltaMode === event.DOM_DELTA_PIXEL;
        steer(0, 0, isInPixels ? -event.deltaY / PIXELS_PER_NOTCH : -Math.sign(event.deltaY));
    };
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function preview(scope) {
    const canvas = make('canvas', {role: 'img', 'aria-label': 'The live picture; drag or pinch it to steer'}),
        whole = make('div', {class: 'preview', hidden: ''}, canvas);
    let isShown = true;
    scope.endings.push(() => {
        isShown = false;
    });
    scope.watch(status => {
        whole.hidden = status.frame_ms === 0;
    });
    makeSteerable(canvas, (...amounts) => scope.show.send('/control/steer', ...amounts));
    (async () => {
        while (isShown) {
            const isWanted = isInView(canvas) && !document.body.classList.contains('offline');
            if (!isWanted || !(await showNext(canvas).catch(() => false))) await pause(IDLE_MS);
        }
    })();
    return [whole];
}
