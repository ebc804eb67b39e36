mod hierarchies;
mod recall;
mod weights;
