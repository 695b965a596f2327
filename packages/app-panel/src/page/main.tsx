import './theme.css';
import { render } from 'preact';
import { listenToKeyboard } from './keyboard/keyboard.js';
import { AppContext, createApp } from './model/app.js';
import { Link } from './model/link.js';
import { Screen } from './screen.js';

const link = new Link();
const app = createApp(link, await link.views());
listenToKeyboard(app);

const root = document.getElementById('root') ?? document.body;
root.replaceChildren();
render(
  <AppContext.Provider value={app}>
    <Screen />
  </AppContext.Provider>,
  root,
);
