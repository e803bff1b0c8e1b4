/** Rebuilds missing traces and pixels. {@link Reconstruction} is the front door. */
package org.quatsig.reconstruct;
