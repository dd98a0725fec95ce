// The voice mixer, and the live score.
import {button, card, make, setPressed} from './dom.js';
import {nameOf, toggle, widgets, widgetsUnder} from './widgets.js';
import {Scope} from './show.js';

/** @typedef {import('./show.js').Status} Status */

/**
 * A row a voice and a cell a step, the newest at the right, where it glows with the voice's envelope.
 * @param {HTMLCanvasElement} canvas
 * @param {Status['voices']} voices
 * @param {number} alphabet
 */
function drawScore(canvas, voices, alphabet) {
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext('2d'),
        height = canvas.height / voices.length;
    if (!pen) return;
    const gap = Math.min(devicePixelRatio, height / 4);
    voices.forEach(({env, values}, voice) =>
        values.forEach((value, step) => {
            const width = canvas.width / values.length,
                light = step === values.length - 1 ? 40 + 40 * env : 16 + (22 * step) / values.length;
            pen.fillStyle = value < 0 ? '#1a1c24' : `hsl(${174 + (330 * value) / alphabet}, 55%, ${light}%)`;
            pen.fillRect(step * width, voice * height, width - gap, height - gap);
        }),
    );
}

/**
 * @param {Scope} scope
 * @returns {HTMLElement[]}
 */
export function score(scope) {
    const canvas = make('canvas', {class: 'score', role: 'img', 'aria-label': 'The last steps of each voice'});
    scope.watch(status => drawScore(canvas, status.voices, status.alphabet));
    return [card('Score', canvas)];
}

let chosenVoice = '1';

/**
 * @param {Scope} scope
 * @returns {HTMLElement[]}
 */
export function mixer(scope) {
    const {show} = scope,
        details = make('section', {}),
        detailScope = new Scope(show);
    const numbers = show.children('/voice').map(nameOf),
        choosers = numbers.map(number => button(number, () => choose(number)));
    scope.endings.push(() => detailScope.end());

    /** @param {string} number */
    function choose(number) {
        chosenVoice = number;
        choosers.forEach((chooser, index) => setPressed(chooser, numbers[index] === number));
        detailScope.end();
        details.replaceChildren(make('h2', {}, `Voice ${number}`), ...widgetsUnder(detailScope, `/voice/${number}`));
    }

    const strips = numbers.map((number, index) => {
        const voice = `/voice/${number}`,
            canvas = make('canvas', {'aria-hidden': 'true'});
        const [gain] = widgets(scope, show.node(`${voice}/gain`));
        scope.listen(`${voice}/instrument`, ([name]) =>
            gain.querySelectorAll('.label').forEach(label => label.replaceChildren(String(name))),
        );
        scope.watch(status => drawScore(canvas, status.voices.slice(index, index + 1), status.alphabet));
        return make(
            'div',
            {class: 'strip'},
            choosers[index],
            gain,
            toggle(scope, `${voice}/mute`, 'M'),
            toggle(scope, `${voice}/solo`, 'S'),
            canvas,
        );
    });
    choose(numbers.includes(chosenVoice) ? chosenVoice : '1');
    return [card('Mixer', ...strips), details];
}
