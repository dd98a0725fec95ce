// A layer's lamps, one at a time, with a button for each that shows whether it is on.
import {button, card, make, setPressed} from './dom.js';
import {Scope} from './show.js';
import {nameOf, widgetsUnder} from './widgets.js';

/**
 * @param {Scope} scope
 * @param {string} title
 * @param {string} address of the container whose children are the lamps
 * @returns {HTMLElement[]} none if that layer has no scene
 */
export function lampCard(scope, title, address) {
    const lamps = scope.show.children(address),
        chosen = new Scope(scope.show),
        controls = make('div', {class: 'controls'});
    if (lamps.length === 0) return [];
    const buttons = lamps.map((lamp, index) => {
        const element = button(nameOf(lamp), () => choose(index));
        scope.listen(`${lamp.FULL_PATH}/brightness`, ([now]) => element.classList.toggle('filled', Number(now) > 0));
        return element;
    });

    /** @param {number} index */
    function choose(index) {
        chosen.end();
        buttons.forEach((element, at) => setPressed(element, at === index));
        controls.replaceChildren(...widgetsUnder(chosen, lamps[index].FULL_PATH));
    }

    scope.endings.push(() => chosen.end());
    choose(0);
    return [card(title, make('div', {class: 'eight'}, ...buttons), controls)];
}
