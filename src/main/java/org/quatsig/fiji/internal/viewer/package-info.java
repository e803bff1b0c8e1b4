/** The window of the section view, with its mouse, keys and controls. It may change. */
package org.quatsig.fiji.internal.viewer;
