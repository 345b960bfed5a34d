import { interval, Schedule, totalLength } from 'example-intervals';

const room = new Schedule();
room.book(interval(9, 11));
room.book(interval(14, 15));
console.log(`Booked for ${totalLength(room.slots)} hours`);

// The bug: the room is taken until 11.
room.book(interval(10, 12));
console.log(`Booked for ${totalLength(room.slots)} hours`);
