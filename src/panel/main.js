// The tabs, and the page that is open.
import {button, byId, make, setPressed} from './dom.js';
import {runHeader} from './header.js';
import {PAGES} from './pages.js';
import {Scope, Show} from './show.js';
import {keepThumbnailsFilled} from './tiles.js';

/** @type {{part: import('./pages.js').Part, scope: Scope, holder: HTMLElement}[]} */
let shown = [];

const show = new Show(rebuild, isOnline => {
    document.body.classList.toggle('offline', !isOnline);
    if (!isOnline) byId('health').textContent = 'no connection; trying again…';
});

/** @param {string[] | null} sections null means all */
function rebuild(sections) {
    for (const {part, scope, holder} of shown) {
        if (!show.root || (sections && !part.sections.some(section => sections.includes(section)))) continue;
        scope.end();
        holder.replaceChildren(...part.build(scope));
    }
}

/** @returns {HTMLElement[]} */
function inColumns() {
    const names = new Set(shown.map(({part}) => part.column));
    return [...names].map(name =>
        make('div', {class: name || ''}, ...shown.filter(({part}) => part.column === name).map(({holder}) => holder)),
    );
}

function openPage() {
    const name = Object.keys(PAGES).find(each => `#${each}` === location.hash) || 'Play';
    for (const tab of byId('tabs').children) setPressed(tab, tab.textContent === name);
    for (const {scope} of shown) scope.end();
    shown = PAGES[name].map(part => ({part, scope: new Scope(show), holder: make('div', {class: 'controls'})}));
    byId('cards').replaceChildren(make('div', {id: 'columns', class: name}, ...inColumns()));
    byId('cards').scrollTop = 0;
    rebuild(null);
}

byId('tabs').append(...Object.keys(PAGES).map(name => button(name, () => location.replace(`#${name}`))));
addEventListener('hashchange', openPage);
runHeader(new Scope(show));
openPage();
keepThumbnailsFilled();
