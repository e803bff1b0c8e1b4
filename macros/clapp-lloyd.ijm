// Figures 1 to 8 of Clapp, "A modified Lloyd algorithm for characterizing vector fields".
//
//   ./quatsig macros/clapp-lloyd.ijm "model=[velocity.tif] field=[parameters.tif] levels=8"
//
// model   a velocity model, for figures 1 to 3; a synthetic one with salt by default
// field   two or more channels, of which figures 4 to 8 take the first two; by default the model
//         if it has them, else a synthetic velocity field with the stretch of its grid
// levels  reference velocities at each depth, for figures 1 to 3 (default 8)
// points  entries at each depth, for figures 7 and 8 (default 18); the even grid has eight times more
// output  the folder for the figures and the codebook (default output/clapp-lloyd)
//
// Of a cube, the middle slice is used.

var WIDTH = 400, HEIGHT = 230;

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "model field levels points output");
modelFile = Ext.option("model", "");
fieldFile = Ext.option("field", "");
levels = countOption("levels", "8");
points = countOption("points", "18");
folder = Ext.outputFolder("output/clapp-lloyd");
setBatchMode(true);

modelSource = load(modelFile, "salt-model");
getDimensions(width, height, channels, slices, frames);
if (fieldFile == "" && channels > 1) fieldFile = modelFile;
velocity = takeChannels(1, "velocity");
fieldSource = load(fieldFile, "stretched-grid");
getDimensions(width, height, channels, slices, frames);
if (channels < 2) exit("field must have two channels or more. Give a single one as model=[file].");
field = takeChannels(2, "field");

oneIteration(velocity, levels, folder + "figure-1.png", modelSource);
referenceVelocities(velocity, levels, folder, modelSource);
histograms(field, points, folder, fieldSource);
evenAgainstLloyd(field, points, folder + "figure-8.png", fieldSource);
setBatchMode(false);

function countOption(key, usual) {
  text = Ext.option(key, usual);
  count = parseFloat(text);
  if (!(count >= 1 && count <= 512 && count == floor(count)))
    exit("The option " + key + " must be a whole number from 1 to 512.");
  return count;
}

// Opens a file or else makes a sample, and returns a sentence that says which.
function load(file, sample) {
  if (file == "") {
    run("Synthetic Sample...", "name=" + sample);
    return " Synthetic stand-in for the paper's model.";
  }
  Ext.openData(file);
  if (bitDepth() == 24) run("Make Composite");
  return " Data: " + File.getName(file) + ".";
}

// Replaces the active image by the first channels of its middle slice.
function takeChannels(count, title) {
  whole = getImageID();
  getDimensions(width, height, channels, slices, frames);
  middle = floor(slices / 2) + 1;
  run("Select None");
  if (channels > 1) {
    run("Duplicate...", "title=" + title + " duplicate channels=1-" + count + " slices=" + middle + " frames=1");
  } else {
    setSlice(middle);
    run("Duplicate...", "title=" + title);
  }
  part = getImageID();
  selectImage(whole);
  close();
  selectImage(part);
  return part;
}

// Quantises each row, and returns the IDs of the quantised image and of its error.
function quantize(image, options) {
  selectImage(image);
  stem = getTitle();
  run("Lloyd Quantize...", "scope=rows " + options);
  quantized = getImageID();
  rename("quantized" + quantized);
  close(stem + "-labels");
  selectImage(stem + "-error");
  rename("error" + quantized);
  return newArray(quantized, getImageID());
}

function selectChannel(image, channel) {
  selectImage(image);
  if (nSlices > 1) Stack.setChannel(channel);
}

function panel(image, channel, label, low, high) {
  selectChannel(image, channel);
  run("Grays");
  setMinAndMax(low, high);
  Ext.addPanel(label, WIDTH, HEIGHT);
}

function errorPanel(error, channel, label, high) {
  selectChannel(error, channel);
  panel(error, channel, label + ", mean " + d2s(getValue("Mean"), 2) + " %", 0, high);
}

// The top of a grey scale that shows nearly all of an error image.
function errorScale(error, channel) {
  selectChannel(error, channel);
  return maxOf(0.01, getValue("Mean") + 3 * getValue("StdDev"));
}

// Figure 1: the three steps, on the histogram of one depth, from evenly spaced entries.
function oneIteration(image, levels, path, source) {
  selectImage(image);
  row = floor(0.7 * getHeight());
  values = newArray(0);
  for (x = 0; x < getWidth(); x++)
    if (!isNaN(getValue(x, row))) values[values.length] = getValue(x, row);
  if (values.length == 0) values = newArray(0, 0);
  Array.getStatistics(values, low, high);
  if (high == low) high = low + 1;
  even = newArray(levels);
  sums = newArray(levels);
  counts = newArray(levels);
  for (i = 0; i < levels; i++) even[i] = low + (i + 0.5) * (high - low) / levels;
  for (x = 0; x < values.length; x++) {
    cell = minOf(levels - 1, floor((values[x] - low) / (high - low) * levels));
    sums[cell] += values[x];
    counts[cell] += 1;
  }
  means = newArray(0);
  for (i = 0; i < levels; i++) if (counts[i] > 0) means[means.length] = sums[i] / counts[i];
  cellPanel("Step 1: divide the data into cells", values, low, high, even, even);
  cellPanel("Step 2: average each cell", values, low, high, even, means);
  cellPanel("Step 3: remove empty cells; new boundaries", values, low, high, means, means);
  Ext.saveFigure(path, 3, "Figure 1. One iteration of Lloyd's method on the velocities of row " + row
    + ". Grey: their histogram; blue: cell boundaries; red: codebook entries." + source);
}

// A histogram with boundaries half-way between some entries, and marks at others.
function cellPanel(label, values, low, high, divided, marked) {
  bins = 48;
  step = (high - low) / (bins - 1);
  centres = newArray(bins);
  counts = newArray(bins);
  for (i = 0; i < bins; i++) centres[i] = low + i * step;
  for (i = 0; i < values.length; i++) {
    bin = round((values[i] - low) / step);
    counts[bin] += 1;
  }
  Array.getStatistics(counts, least, most);
  Plot.create("cells", "Velocity", "Pixels");
  Plot.setFrameSize(340, 200);
  Plot.setFormatFlags("11000000001111");
  Plot.setLimits(low - 2 * step, high + 2 * step, 0, 1.2 * most);
  Plot.setColor("gray", "lightGray");
  Plot.add("bar", centres, counts);
  Plot.setColor("blue");
  for (i = 1; i < divided.length; i++) {
    boundary = (divided[i - 1] + divided[i]) / 2;
    Plot.drawLine(boundary, 0, boundary, 1.2 * most);
  }
  Plot.setColor("red", "red");
  Plot.setLineWidth(2);
  Plot.add("circle", marked, Array.fill(newArray(marked.length), 1.1 * most));
  Plot.show();
  Ext.addPanel(label);
  close();
}

// Figures 2 and 3, on the same grey scales.
function referenceVelocities(image, levels, folder, source) {
  selectImage(image);
  getStatistics(area, mean, low, high);
  classic = quantize(image, "method=classic levels=" + levels);
  modified = quantize(image, "method=modified levels=" + levels);
  best = quantize(image, "method=best levels=" + levels);
  top = errorScale(classic[1], 1);
  panel(image, 1, "Velocity", low, high);
  panel(classic[0], 1, "Reference velocities: classic", low, high);
  errorPanel(classic[1], 1, "Error (%)", top);
  Ext.saveFigure(folder + "figure-2.png", 3, "Figure 2. Up to " + levels + " reference velocities at each"
    + " depth, found afresh from a random start. Local minima show as stripes in the error." + source);
  panel(modified[0], 1, "Reference velocities: modified", low, high);
  errorPanel(modified[1], 1, "Error (%)", top);
  panel(best[0], 1, "Reference velocities: best", low, high);
  errorPanel(best[1], 1, "Error (%)", top);
  Ext.saveFigure(folder + "figure-3.png", 2, "Figure 3. Top: each depth starts from the one above, and"
    + " cells are split at random. Bottom, not in the paper: the exact least-squares optimum. Grey scales"
    + " as in figure 2." + source);
}

function channelName(image, channel) {
  selectChannel(image, channel);
  name = split(getInfo("slice.label") + " ", "\n");
  name = String.trim(name[0]);
  if (name == "" || startsWith(name, "c:")) name = "channel " + channel;
  return name;
}

function histogramPanel(image, label, options) {
  selectImage(image);
  run("Joint Histogram...", "channel_x=2 channel_y=1 " + options);
  Ext.addPanel(label);
  close("field-histogram");
  close("field-counts");
}

// Figures 4 to 7.
function histograms(image, levels, folder, source) {
  for (c = 1; c <= 2; c++) {
    name = channelName(image, c);
    getStatistics(area, mean, low, high);
    panel(image, c, "Parameter " + substring("AB", c - 1, c) + ": " + name, low, high);
  }
  Ext.saveFigure(folder + "figure-4.png", 2, "Figure 4. The two parameters of a vector field." + source);
  histogramPanel(image, "All depths", "bins=96");
  Ext.saveFigure(folder + "figure-5.png", 1, "Figure 5. How often each pair (A, B) of figure 4 occurs." + source);

  codebook = "[" + folder + "codebook.csv]";
  quantize(image, "method=modified levels=" + levels + " save=" + codebook);
  options = newArray("", "codebook=" + codebook);
  captions = newArray("6. Joint histograms at three depths.",
    "7. The histograms of figure 6 under the modified Lloyd codebook (*) of each depth.");
  depths = newArray(0.15, 0.3, 0.5);
  for (figure = 0; figure < 2; figure++) {
    for (d = 0; d < depths.length; d++) {
      selectImage(image);
      row = floor(depths[d] * getHeight());
      histogramPanel(image, "Row " + row, "size=280 bins=40 row=" + row + " " + options[figure]);
    }
    Ext.saveFigure(folder + "figure-" + (6 + figure) + ".png", 3, "Figure " + captions[figure] + source);
  }
}

// Figure 8.
function evenAgainstLloyd(image, levels, path, source) {
  even = quantize(image, "method=even levels=" + 8 * levels);
  lloyd = quantize(image, "method=modified levels=" + levels);
  tops = newArray(2);
  for (c = 1; c <= 2; c++) tops[c - 1] = maxOf(errorScale(even[1], c), errorScale(lloyd[1], c));
  for (c = 1; c <= 2; c++) errorPanel(even[1], c, "Even, " + 8 * levels + " points: " + channelName(image, c), tops[c - 1]);
  for (c = 1; c <= 2; c++) errorPanel(lloyd[1], c, "Lloyd, " + levels + " points: " + channelName(image, c), tops[c - 1]);
  Ext.saveFigure(path, 2, "Figure 8. Per cent error of each parameter. Top: an even grid over each depth's"
    + " range. Bottom: the modified Lloyd method with an eighth of the points." + source);
}
