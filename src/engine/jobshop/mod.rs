//! The optimiser for job shops, flexible or not: tabu search with path relinking (Peng, Lü and Cheng, 2015).
//!
//! It needs machines that run one task at a time, and links from finish to start. Jobs need not be chains.

mod graph;
mod instance;
mod neighbourhood;
mod relinking;
mod search;
mod tabu;
#[cfg(test)]
mod tests;
mod translation;

pub use translation::ShopSearch;
