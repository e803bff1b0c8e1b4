/** Parts of dialogs and windows that know nothing of commands. Internal: it may change. */
package org.quatsig.fiji.internal.windows;
