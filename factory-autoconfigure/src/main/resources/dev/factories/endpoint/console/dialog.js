// A question that has to be answered before anything goes on.

/** Resolves to whether the action was chosen. The focus starts on Cancel. */
function confirmed(title, content, action) {
  return new Promise(resolve => {
    const id = newId();
    const dialog = html('dialog', { 'aria-labelledby': id, 'aria-describedby': `${id}-text`, close() {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    } },
    html('h2', { id }, title),
    html('div', { id: `${id}-text` }, content),
    html('div', { class: 'row end' },
      button('Cancel', () => dialog.close(), { autofocus: '' }),
      button(action, () => dialog.close('yes'), { class: 'primary danger' })));
    document.body.append(dialog);
    dialog.showModal();
  });
}

const bullets = lines => lines.length > 0 && html('ul', {}, lines.map(line => html('li', {}, line)));
const warning = (...content) => html('div', { class: 'notice' }, content);
