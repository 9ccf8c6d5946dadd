// The file that a site can host. The package embeds its three parts apart, so that an app pays only
// for those it uses. Each is bundled to one script with no imports or exports, because
// standardized-audio-context wraps it in a function.
import './register-capture.js';
import './register-playback.js';
import './register-tables.js';
