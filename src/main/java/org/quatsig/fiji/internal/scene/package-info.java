/** What the section view shows, worked out and drawn without a display. It may change. */
package org.quatsig.fiji.internal.scene;
