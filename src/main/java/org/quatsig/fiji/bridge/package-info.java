/**
 * The one route from ImageJ's menus and macros to the commands, in Fiji as in plain ImageJ. Fiji's
 * own route for SciJava commands loses outputs when headless, picks wrong inputs and ignores
 * mistyped options. Only {@link org.quatsig.fiji.bridge.Images} is meant for scripts.
 */
package org.quatsig.fiji.bridge;
